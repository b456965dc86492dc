using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Judge.Data.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class SeedsAndFinals : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "Case",
                table: "Tryouts",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "Seed",
                table: "Tryouts",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsChosen",
                table: "Submissions",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "HasSecretSeeds",
                table: "Revisions",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsFinal",
                table: "Revisions",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "AreTestsPublished",
                table: "ContestProblems",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "FinalRevisionId",
                table: "ContestProblems",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "FinalVersion",
                table: "ContestProblems",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "KeptRevisionId",
                table: "ContestProblems",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Terms_FinalTests",
                table: "ContestProblems",
                type: "integer",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "DrawnFiles",
                columns: table => new
                {
                    TryoutId = table.Column<long>(type: "bigint", nullable: false),
                    Input = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    Output = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_DrawnFiles", x => x.TryoutId);
                    table.ForeignKey(
                        name: "FK_DrawnFiles_Tryouts_TryoutId",
                        column: x => x.TryoutId,
                        principalTable: "Tryouts",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "DrawnFiles");

            migrationBuilder.DropColumn(
                name: "Case",
                table: "Tryouts");

            migrationBuilder.DropColumn(
                name: "Seed",
                table: "Tryouts");

            migrationBuilder.DropColumn(
                name: "IsChosen",
                table: "Submissions");

            migrationBuilder.DropColumn(
                name: "HasSecretSeeds",
                table: "Revisions");

            migrationBuilder.DropColumn(
                name: "IsFinal",
                table: "Revisions");

            migrationBuilder.DropColumn(
                name: "AreTestsPublished",
                table: "ContestProblems");

            migrationBuilder.DropColumn(
                name: "FinalRevisionId",
                table: "ContestProblems");

            migrationBuilder.DropColumn(
                name: "FinalVersion",
                table: "ContestProblems");

            migrationBuilder.DropColumn(
                name: "KeptRevisionId",
                table: "ContestProblems");

            migrationBuilder.DropColumn(
                name: "Terms_FinalTests",
                table: "ContestProblems");
        }
    }
}
