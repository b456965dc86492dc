using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Judge.Data.Migrations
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
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "Progress",
                table: "Tryouts",
                type: "REAL",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<double>(
                name: "Progress",
                table: "Judgings",
                type: "REAL",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.CreateTable(
                name: "GeneralJobs",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Kind = table.Column<string>(type: "TEXT", nullable: false),
                    ProblemId = table.Column<int>(type: "INTEGER", nullable: true),
                    Key = table.Column<string>(type: "TEXT", nullable: false),
                    ReportJson = table.Column<string>(type: "TEXT", nullable: false),
                    Status = table.Column<int>(type: "INTEGER", nullable: false),
                    Turn = table.Column<long>(type: "INTEGER", nullable: false),
                    Claim = table.Column<Guid>(type: "TEXT", nullable: true),
                    WorkerId = table.Column<Guid>(type: "TEXT", nullable: true),
                    Attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    QueuedAt = table.Column<long>(type: "INTEGER", nullable: false),
                    Progress = table.Column<double>(type: "REAL", nullable: false),
                    Fault = table.Column<string>(type: "TEXT", nullable: true)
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

            migrationBuilder.DropTable(
                name: "DraftJobs");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("To go back, restore the backup that was made before the upgrade.");
    }
}
