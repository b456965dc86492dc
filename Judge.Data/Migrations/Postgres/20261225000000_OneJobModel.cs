using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Judge.Data.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class OneJobModel : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Fault",
                table: "Tryouts",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "Progress",
                table: "Tryouts",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<double>(
                name: "Progress",
                table: "Judgings",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.CreateTable(
                name: "GeneralJobs",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Kind = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    ProblemId = table.Column<int>(type: "integer", nullable: true),
                    Key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    ReportJson = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    Status = table.Column<int>(type: "integer", nullable: false),
                    Turn = table.Column<long>(type: "bigint", nullable: false),
                    Claim = table.Column<Guid>(type: "uuid", nullable: true),
                    WorkerId = table.Column<Guid>(type: "uuid", nullable: true),
                    Attempts = table.Column<int>(type: "integer", nullable: false),
                    QueuedAt = table.Column<long>(type: "bigint", nullable: false),
                    Progress = table.Column<double>(type: "double precision", nullable: false),
                    Fault = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_GeneralJobs", x => x.Id);
                    table.ForeignKey(
                        name: "FK_GeneralJobs_Problems_ProblemId",
                        column: x => x.ProblemId,
                        principalTable: "Problems",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_GeneralJobs_ProblemId",
                table: "GeneralJobs",
                column: "ProblemId");

            // A job that was running is queued again. An upload's files ended with the process that held them, so an
            // upload that was not read yet fails at its next attempt, and asks to be sent again.
            migrationBuilder.Sql(
                """
                INSERT INTO "GeneralJobs"
                    ("Id", "Kind", "ProblemId", "Key", "ReportJson", "Status", "Turn", "Attempts", "QueuedAt", "Progress", "Fault")
                SELECT "Id", CASE "Kind" WHEN 0 THEN 'upload' WHEN 1 THEN 'completion' ELSE 'solutions' END,
                    "ProblemId", "Key", "ReportJson", CASE "Status" WHEN 1 THEN 0 ELSE "Status" END,
                    "TouchedAt", "Attempts", "TouchedAt", "Progress", "Fault"
                FROM "DraftJobs";
                """);

            migrationBuilder.Sql(
                """
                SELECT setval(pg_get_serial_sequence('"GeneralJobs"', 'Id'), COALESCE(MAX("Id"), 0) + 1, false) FROM "GeneralJobs";
                """);

            migrationBuilder.DropTable(
                name: "DraftJobs");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("To go back, restore the backup that was made before the upgrade.");
    }
}
