using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Tables;

/// <summary>
/// A table as a download that spreadsheets open correctly: UTF-8 with a byte-order mark, CRLF, and text that stays
/// text.
/// </summary>
internal static partial class CsvFile
{
    /// <param name="rows">
    /// The header first, and all of its length. A cell is a string, a number, or null for an empty one.
    /// </param>
    public static FileContentResult Of(string fileName, IEnumerable<IEnumerable<object?>> rows)
    {
        using var bytes = new MemoryStream();
        using (var csv = CsvWriter.Create(bytes, new CsvWriterOptions { WriteByteOrderMark = true }))
        {
            foreach (var row in rows)
            {
                foreach (var cell in row)
                {
                    csv.WriteField(Format(cell));
                }

                csv.EndRecord();
            }
        }

        return new FileContentResult(bytes.ToArray(), "text/csv; charset=utf-8") { FileDownloadName = fileName };
    }

    private static string Format(object? cell) =>
        cell switch
        {
            string text => LosesDigits(text) ? $"'{text}" : FormulaStart().Replace(text, "'"),
            double number => number.ToString("0.######"),
            _ => cell?.ToString() ?? "",
        };

    // A spreadsheet would turn the names 007 and 1e3 into 7 and 1000, and keeps only 15 digits.
    private static bool LosesDigits(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && number.ToString("G15") != text;

    // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell in the middle of ours.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[ "]*[=+\-@])|^(?=[\t\r\n])""")]
    private static partial Regex FormulaStart();
}
