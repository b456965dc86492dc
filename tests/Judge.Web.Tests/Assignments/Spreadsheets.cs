using System.Text;
using ExcelDataReader;

namespace Judge.Web.Tests.Assignments;

internal static class Spreadsheets
{
    /// <summary>Reads a downloaded XLSX file with another library than the one that wrote it.</summary>
    public static async Task<List<object[]>> WorkbookAsync(this Visitor visitor, string url)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var sheet = ExcelReaderFactory.CreateOpenXmlReader(
            new MemoryStream(await visitor.Http.GetByteArrayAsync(url))
        );
        List<object[]> rows = [];
        while (sheet.Read())
        {
            rows.Add([.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)]);
        }

        return rows;
    }

    public static async Task<string[]> LinesAsync(this Visitor visitor, string url) =>
        (await visitor.GetAsync(url)).Body.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
}
