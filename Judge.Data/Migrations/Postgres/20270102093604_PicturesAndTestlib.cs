using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Judge.Data.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class PicturesAndTestlib : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropForeignKey(
                name: "FK_DraftEdits_AspNetUsers_AuthorId",
                table: "DraftEdits");

            migrationBuilder.AddColumn<string>(
                name: "Picture",
                table: "TestResults",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "Testlib",
                table: "SiteSettings",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AlterColumn<int>(
                name: "AuthorId",
                table: "DraftEdits",
                type: "integer",
                nullable: true,
                oldClrType: typeof(int),
                oldType: "integer");

            migrationBuilder.AddForeignKey(
                name: "FK_DraftEdits_AspNetUsers_AuthorId",
                table: "DraftEdits",
                column: "AuthorId",
                principalTable: "AspNetUsers",
                principalColumn: "Id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropForeignKey(
                name: "FK_DraftEdits_AspNetUsers_AuthorId",
                table: "DraftEdits");

            migrationBuilder.DropColumn(
                name: "Picture",
                table: "TestResults");

            migrationBuilder.DropColumn(
                name: "Testlib",
                table: "SiteSettings");

            migrationBuilder.AlterColumn<int>(
                name: "AuthorId",
                table: "DraftEdits",
                type: "integer",
                nullable: false,
                defaultValue: 0,
                oldClrType: typeof(int),
                oldType: "integer",
                oldNullable: true);

            migrationBuilder.AddForeignKey(
                name: "FK_DraftEdits_AspNetUsers_AuthorId",
                table: "DraftEdits",
                column: "AuthorId",
                principalTable: "AspNetUsers",
                principalColumn: "Id",
                onDelete: ReferentialAction.Cascade);
        }
    }
}
