using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Tests;

public sealed class PlainTestsTests : IDisposable
{
    private readonly PackageFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory]
    [InlineData("#.in", "#.out")]
    [InlineData("#.in", "#.ans")]
    [InlineData("#.in", "#.sol")]
    [InlineData("0#", "0#.a")]
    [InlineData("input#.txt", "output#.txt")]
    [InlineData("input/#.txt", "output/#.txt")]
    [InlineData("input/input#.txt", "output/output#.txt")]
    [InlineData("task.in.#a", "task.out.#a")]
    [InlineData("#.in.txt", "#.out.txt")]
    [InlineData("#_in.txt", "#_out.txt")]
    [InlineData("#/input.txt", "#/output.txt")]
    [InlineData("in-order-#.in", "in-order-#.out")]
    [InlineData("TEST#.IN", "test#.Out")]
    [InlineData(@"My Tests\data\#.in", @"My Tests\data\#.out")]
    public void Every_usual_naming_is_paired_in_natural_order(string input, string answer)
    {
        string[] numbers = ["1", "2", "10"];
        var problem = fixture
            .Import(
                fixture.Zip([
                    .. numbers
                        .Reverse()
                        .SelectMany(number => new[] { answer.Replace("#", number), input.Replace("#", number) }),
                ])
            )
            .Problem;
        Assert.Equal(
            numbers.Select(number => (input.Replace("#", number) + "\n", answer.Replace("#", number) + "\n")),
            problem.Tests.Select(test => (fixture.Text(test.Input), fixture.Text(test.Answer)))
        );
        Assert.Empty(DefinitionRules.Errors(problem));
        Assert.Equal((100, GroupRule.Share), (problem.Groups.Single().Points, problem.Groups.Single().Rule));
    }

    [Fact]
    public void Litter_strays_and_files_with_no_partner_are_each_named()
    {
        var import = fixture.Import(
            fixture.Zip(
                "t/1.in",
                "t/1.ans",
                "t/1.out",
                "t/2.in",
                "t/3.out",
                "t/sol.cpp",
                "t/read-in.py",
                "t/.DS_Store",
                "__MACOSX/t/._1.in"
            )
        );
        Assert.Equal([("1", true), ("2", false)], import.Problem.Tests.Select(test => (test.Name, test.HasAnswer)));
        Assert.Equal("t/1.ans\n", fixture.Text(import.Problem.Tests[0].Answer));
        Assert.Equal(
            ["1.out", "3.out", "__MACOSX/t/._1.in", "read-in.py", "sol.cpp", "t/.DS_Store"],
            import
                .Notes.Where(note => note.Kind == NoteKind.LeftOut)
                .Select(note => note.Subject)
                .Order(StringComparer.Ordinal)
        );
        Assert.Contains("no answer: 2.", Assert.Single(DefinitionRules.Errors(import.Problem)));
    }

    [Theory]
    [InlineData("subtask1/1 subtask1/2 subtask2/1 subtask10/1 samples/1", "1=33:2 2=33:1 10=34:1")]
    [InlineData("easy/a easy/b hard/c", "easy=50:2 hard=50:1")]
    [InlineData("1a 1b 2a 2b 3 dummy.1", "1=33:2 2=33:2 3=34:1")]
    [InlineData("sub1_01 sub1_02 sub2_01 example", "1=50:2 2=50:1")]
    [InlineData("test_1 test_2 test_3", "1=100:3")]
    [InlineData("subtask4/1 subtask4/2", "4=100:2")]
    [InlineData("group7/subtask4/1 group7/samples/1", "4=100:1")]
    [InlineData("sub4_01 sub4_02", "4=100:2")]
    [InlineData("week4/1 week4/2", "1=100:2")]
    [InlineData("2024_01 2024_02", "1=100:2")]
    public void Folders_or_names_that_show_groups_propose_them(string stems, string groups)
    {
        var problem = fixture
            .Import(fixture.Zip([.. stems.Split(' ').SelectMany(stem => new[] { stem + ".in", stem + ".out" })]))
            .Problem;
        Assert.Equal(
            groups,
            string.Join(' ', problem.Groups.Select(group => $"{group.Name}={group.Points}:{group.Tests.Count}"))
        );
        Assert.Empty(DefinitionRules.Warnings(problem));
        Assert.Empty(DefinitionRules.Errors(problem));
    }

    [Theory]
    [InlineData("samples", true)]
    [InlineData("example-problem", false)]
    public void Wrapping_folder_makes_samples_only_if_it_is_named_just_that(string folder, bool isSample) =>
        Assert.Equal(
            isSample,
            fixture.Import(fixture.Zip($"{folder}/1.in", $"{folder}/1.out")).Problem.Tests.Single().IsSample
        );

    [Fact]
    public void Files_saved_on_Windows_become_the_clean_ones_and_the_report_says_so()
    {
        var import = fixture.Import(
            fixture.Zip(
                ("1.in", "1 2\n3\n"u8.ToArray()),
                ("2.in", "1 2\r\n3\r\n"u8.ToArray()),
                ("3.in", "\uFEFF1 2\n3\n"u8.ToArray()),
                ("4.in", Encoding.Unicode.GetBytes("\uFEFF1 2\r\n3"))
            )
        );
        Assert.Equal("1 2\n3\n", fixture.Text(import.Problem.Tests.Select(test => test.Input).Distinct().Single()));
        Assert.Equal(
            [
                "2.in: Line ends changed to LF.",
                "3.in: Byte-order mark removed.",
                "4.in: Converted from UTF-16 to UTF-8, line ends changed to LF, final newline added.",
            ],
            import.Notes.Where(note => note.Kind == NoteKind.Repaired).Select(note => $"{note.Subject}: {note.Text}")
        );
    }

    [Fact]
    public void A_folder_gives_the_same_problem_as_its_zip()
    {
        string[] names = ["a/1.in", "a/1.out", "b/1.in", "b/1.out", "statement.md"];
        Array.ForEach(names, name => fixture.Folder.Write($"tests/{name}", name + "\n"));
        var problem = fixture.Import(fixture.Folder["tests"]).Problem;
        Assert.Equal(fixture.Import(fixture.Zip(names)).Problem.ToJson(), problem.ToJson());
        Assert.Equal("statement.md\n", problem.Statements.Single().Markdown);
    }

    [Fact]
    public void An_upload_with_no_test_says_what_it_holds() =>
        Assert.Contains(
            "Its files include: main.cpp",
            Assert.Throws<BadInputException>(() => fixture.Import(fixture.Zip("main.cpp"))).Message
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_test_of_200_MB_is_streamed()
    {
        var line = Encoding.ASCII.GetBytes(new string('7', 1022) + "\r\n");
        using (
            var zip = System.IO.Compression.ZipFile.Open(
                fixture.Folder["large.zip"],
                System.IO.Compression.ZipArchiveMode.Create
            )
        )
        using (var entry = zip.CreateEntry("1.in", System.IO.Compression.CompressionLevel.Fastest).Open())
        {
            for (var i = 0; i < 200 * 1024; i++)
            {
                entry.Write(line);
            }
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        var test = fixture.Import(fixture.Folder["large.zip"]).Problem.Tests.Single();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
        Assert.Equal(200L * 1024 * 1023, fixture.Blobs.SizeOf(test.Input).Bytes);
    }
}
