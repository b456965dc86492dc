using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Judge.Data.Migrations
{
    /// <inheritdoc />
    public partial class PicturesAndTestlib : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Picture",
                table: "TestResults",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Testlib",
                table: "SiteSettings",
                type: "TEXT",
                nullable: true);

            RebuildDraftEdits(migrationBuilder, authorIsOptional: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "Picture",
                table: "TestResults");

            migrationBuilder.DropColumn(
                name: "Testlib",
                table: "SiteSettings");

            RebuildDraftEdits(migrationBuilder, authorIsOptional: false);
        }

        // EF Core's own rebuild of a table turns foreign keys off, which SQLite cannot do inside a transaction. No
        // table refers to this one, so they can stay on.
        private static void RebuildDraftEdits(MigrationBuilder migrationBuilder, bool authorIsOptional)
        {
            const string Columns = "Id, ProblemId, Version, AuthorId, Words, At, RevisionNumber";
            migrationBuilder.CreateTable(
                name: "NewDraftEdits",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    ProblemId = table.Column<int>(type: "INTEGER", nullable: false),
                    Version = table.Column<int>(type: "INTEGER", nullable: false),
                    AuthorId = table.Column<int>(type: "INTEGER", nullable: authorIsOptional),
                    Words = table.Column<string>(type: "TEXT", nullable: false),
                    At = table.Column<long>(type: "INTEGER", nullable: false),
                    RevisionNumber = table.Column<int>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_DraftEdits", x => x.Id);
                    table.ForeignKey(
                        name: "FK_DraftEdits_AspNetUsers_AuthorId",
                        column: x => x.AuthorId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: authorIsOptional ? ReferentialAction.NoAction : ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_DraftEdits_Problems_ProblemId",
                        column: x => x.ProblemId,
                        principalTable: "Problems",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.Sql($"INSERT INTO NewDraftEdits ({Columns}) SELECT {Columns} FROM DraftEdits;");
            migrationBuilder.DropTable(name: "DraftEdits");
            migrationBuilder.RenameTable(name: "NewDraftEdits", newName: "DraftEdits");
            migrationBuilder.CreateIndex(name: "IX_DraftEdits_AuthorId", table: "DraftEdits", column: "AuthorId");
            migrationBuilder.CreateIndex(name: "IX_DraftEdits_ProblemId", table: "DraftEdits", column: "ProblemId");
        }
    }
}
