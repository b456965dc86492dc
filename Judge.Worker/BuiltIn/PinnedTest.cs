using System.Globalization;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// A line of a problem's <c>tests.tsv</c>. It gives the test's hashes, so a revision can name the test before it is
/// generated.
/// </summary>
/// <param name="RawValue">On a scored problem, the raw value that the reference solution gets.</param>
public sealed partial record PinnedTest(TestCase Test, IReadOnlyList<string> Groups, double? RawValue)
{
    private const string Header = "test\tgroups\tinput sha256\tanswer sha256\traw value\tpurpose";

    public static IReadOnlyList<PinnedTest> ReadAll(string path) =>
        [
            .. UserFile
                .ReadText(path)
                .TrimEnd()
                .Split('\n')
                .Index()
                .Skip(1)
                .Select(line =>
                    LinePattern().Match(line.Item) is { Success: true, Groups: var cells }
                        ? new PinnedTest(
                            new TestCase(cells[1].Value, cells[3].Value, cells[4].Value) { Note = cells[6].Value },
                            cells[2].Value.Split(','),
                            cells[5].Success ? double.Parse(cells[5].Value, CultureInfo.InvariantCulture) : null
                        )
                        : throw new BadInputException(
                            $"{path}, line {line.Index + 1}: this is not a test's line. "
                                + "Write the file again with 'judge verify --pin'."
                        )
                ),
        ];

    public static void WriteAll(string path, IEnumerable<PinnedTest> tests) =>
        File.WriteAllLines(path, [Header, .. tests.Select(test => test.ToLine())]);

    public string ToLine() =>
        string.Join(
            '\t',
            Test.Name,
            string.Join(',', Groups),
            Test.Input,
            Test.Answer,
            RawValue?.ToString("R", CultureInfo.InvariantCulture) ?? "-",
            Test.Note
        );

    [GeneratedRegex(
        @"^([^\t]+)\t([^\t]+)\t([0-9a-f]{64})\t([0-9a-f]{64})\t(?:-|(-?[0-9]+(?:\.[0-9]+)?(?:E[-+][0-9]+)?))\t(.*)$"
    )]
    private static partial Regex LinePattern();
}
