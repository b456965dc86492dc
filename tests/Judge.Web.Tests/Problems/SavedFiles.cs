using System.Text;

namespace Judge.Web.Tests.Problems;

/// <summary>One program as different editors save it, and files that are no program.</summary>
internal static class SavedFiles
{
    public const string Program =
        "// Эта программа читает два числа и печатает их сумму на отдельной строке.\nint main(void) { return 0; }\n";

    public static IEnumerable<Upload> Texts =>
        new[]
        {
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!,
        }.Select(encoding => new Upload(
            "сумма.C",
            [.. encoding.GetPreamble(), .. encoding.GetBytes(Program.ReplaceLineEndings("\r\n"))]
        ));

    public static IEnumerable<(Upload File, string Cause)> Refused =>
        [
            (new Upload("a.out", [0x7F, .. "ELF"u8, 2, 1, 1, 0, 0, 0, 0, 0]), "a.out is a binary file"),
            (new Upload("empty.c", []), "The source is empty"),
            (new Upload("long.c", Encoding.UTF8.GetBytes(new string('x', 300_000))), "the limit is 262,144"),
        ];
}
