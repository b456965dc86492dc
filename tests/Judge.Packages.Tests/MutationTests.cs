using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Icpc.Export;
using Judge.Packages.Sets;
using Judge.Packages.Tests.Cms;
using Judge.Packages.Tests.Dmoj;
using Judge.Packages.Tests.Hydro;
using Judge.Packages.Tests.Icpc;
using Judge.Packages.Tests.LibraryChecker;
using Judge.Packages.Tests.Polygon;

namespace Judge.Packages.Tests;

/// <summary>
/// Damages small packages at random. What a reader allocates stands in for its work, since no test is timed.
/// </summary>
public sealed partial class MutationTests : IDisposable
{
    private const int Rounds = 250;
    private const long MostAllocated = 128 << 20;

    /// <summary>
    /// A package of each format: the name and text of each file, where "link -> target" is a symbolic link.
    /// </summary>
    private static readonly Dictionary<string, Func<PackageFixture, IEnumerable<(string Name, string Text)>>> Seeds =
        new()
        {
            ["ICPC legacy"] = _ => IcpcSamples.Legacy,
            ["ICPC 2025-09"] = _ => IcpcSamples.Modern,
            ["ICPC interactive"] = _ => IcpcSamples.Interactive,
            ["ICPC export"] = Exported,
            ["problem folder"] = _ => Folders.ProblemFolderTests.InPython,
            ["Polygon"] = _ => PolygonSamples.Standard,
            ["CMS batch"] = _ => CmsSamples.Batch,
            ["CMS communication"] = _ => CmsSamples.Communication,
            ["CMS with cases.gen"] = _ => CmsSamples.TaskMaker,
            ["Library Checker"] = _ => LibraryCheckerSamples.Sum,
            ["Hydro export"] = _ => HydroSamples.Exported,
            ["Hydro test data"] = _ => HydroSamples.Bare("time: 1s\nmemory: 64m\n", "1-1.in 1-1.out 2-1.in 2-1.ans"),
            ["DMOJ batches"] = _ => DmojSamples.Batched,
            ["DMOJ interactive"] = _ => DmojSamples.Interactive,
            ["plain"] = _ =>
                [
                    ("statement.md", "Add.\n"),
                    ("easy/1.in", "1\n"),
                    ("easy/1.out", "1\n"),
                    ("hard/sample2.in", "2\n"),
                    ("hard/sample2.ans", "2\n"),
                    ("hard/3.in", "3\n"),
                ],
        };

    private static readonly string[] Values =
    [
        "",
        "0",
        "-1",
        "0.5",
        "1e308",
        "1e999",
        "NaN",
        "-inf",
        "2147483648",
        "99999999999999999999999",
        "null",
        "~",
        "true",
        "[]",
        "{}",
        "[[1], {a: b}]",
        "\"",
        "../..",
        "/",
        "\0",
        "ž",
        "&a [*a]",
        "*none",
        "unbounded",
        "min",
        "sample",
        "{{k}}",
        new('[', 5000),
        new('9', 5000),
        string.Concat(Enumerable.Repeat("{a,b}", 40)),
    ];

    private static readonly string AliasBomb =
        "x0: &x0 [a, a]\n"
        + string.Concat(
            Enumerable.Range(1, 60).Select(level => $"x{level}: &x{level} [*x{level - 1}, *x{level - 1}]\n")
        )
        + "? *x60\n: 1\n";

    private static readonly string EntityBomb =
        "<!DOCTYPE x [<!ENTITY x0 'aa'>"
        + string.Concat(Enumerable.Range(1, 60).Select(level => $"<!ENTITY x{level} '&x{level - 1};&x{level - 1};'>"))
        + "]><x>&x60;</x>";

    private readonly PackageFixture fixture = new();

    public static TheoryData<string> Formats => [.. Seeds.Keys];

    public void Dispose() => fixture.Dispose();

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Formats))]
    public void A_damaged_package_is_imported_or_refused_within_a_cap_on_allocation(string format)
    {
        var original = Seeds[format](fixture).ToList();
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var (random, files) = (new Random(seed), original.ToList());
            for (var count = random.Next(1, 4); count > 0; count--)
            {
                Mutate(files, random);
            }

            var path = fixture.Zip([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)))]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => fixture.Read(path, (import, staged) =>
                {
                    // Whatever is imported is shown, checked and stored next.
                    Assert.All(import.Problem.Blobs(), blob => Assert.True(staged.Contains(blob)));
                    Assert.Equal(
                        DefinitionRules.Errors(import.Problem),
                        DefinitionRules.Errors(ProblemDefinition.FromJson(import.Problem.ToJson()))
                    );
                }));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(error is null or BadInputException, $"Seed {seed}: {error}");
            Assert.True(allocated < MostAllocated, $"Seed {seed} allocated {allocated:N0} bytes.");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    [Theory]
    [InlineData("contest.yaml", "name: cup\ndescription: Cup\nstart: 1803891600\nstop: 1803909600\ntasks: [b, a]\n")]
    [InlineData(
        "contest.yaml",
        "id: cup\nstart_time: 2027-03-01T10:00:00+01\nduration: 5:00:00.000\nscoreboard_freeze_duration: 3600\n"
    )]
    [InlineData("problems.yaml", "- id: a\n  label: B\n  name: {en: Add}\n  time_limit: 1.5\n- id: b\n  label: A\n")]
    [InlineData(
        "contest.xml",
        "<contest><problems><problem index='A' url='p/b'/><problem index='B' url='p/a'/></problems></contest>"
    )]
    public void A_damaged_contest_file_costs_at_most_the_contest(string name, string text)
    {
        var made = 0;
        for (var seed = 0; seed < Rounds / 2; seed++)
        {
            List<(string Name, string Text)> files = [(name, text)];
            Mutate(files, new Random(seed));
            files.AddRange(
                "ab".SelectMany(folder => IcpcSamples.Bare().Select(file => ($"{folder}/{file.Item1}", file.Item2)))
            );
            var path = fixture.Zip([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)))]);
            if (files[0].Name.Length > Bounds.UploadPath)
            {
                continue;
            }

            using var set = ProblemSet.Open(path, fixture.Folder.Path);
            Assert.Equal(2, set.Members.Count);
            made += set.Contests.Count;
        }

        Assert.InRange(made, 1, (Rounds / 2) - 1);
    }

    private static void Mutate(List<(string Name, string Text)> files, Random random)
    {
        // Half the time a file of settings, where most of a reader's decisions come from.
        var settings = files.FindAll(file =>
            Path.GetExtension(file.Name) is ".yaml" or ".yml" or ".toml" or ".json" or ".xml" or ".ini"
            || file.Name.EndsWith("GEN", StringComparison.Ordinal)
        );
        var at = random.Next(2) == 0 && settings.Count > 0 ? files.IndexOf(Any(settings)) : random.Next(files.Count);
        var ((name, text), other) = (files[at], Any(files));
        var cut = random.Next(text.Length + 1);
        var (folder, file) = (
            name[..(name.Split(" -> ")[0].LastIndexOf('/') + 1)],
            Path.GetFileName(name.Split(" -> ")[0])
        );
        files[at] = random.Next(16) switch
        {
            0 => ($"gone{at}", ""),
            1 => (name, text[..cut]),
            2 => (name, text.Insert(cut, Any(Values))),
            3 => (name, other.Text),
            4 => (name, text + Any(other.Text.Split('\n')) + "\n"),
            5 => (name, file.EndsWith(".xml", StringComparison.Ordinal) ? EntityBomb : text + AliasBomb),
            6 => ($"{folder}{string.Concat(Enumerable.Repeat("d/", Any([1, 20, 480, 600])))}{file}", text),
            7 => (
                $"{folder}{file} -> "
                    + $"{Any(["/outside", "../../../../outside", ".", "..", file, Path.GetFileName(other.Name)])}",
                ""
            ),
            8 => ($"{folder}{file}/{file}", text),
            9 => ($"{Path.GetDirectoryName(other.Name.Split(" -> ")[0])}/{file}".TrimStart('/'), text),
            10 or 11 => (name, Replace(Word().Matches(text))),
            _ => (name, Replace(Value().Matches(text))),
        };

        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

        string Replace(MatchCollection parts) =>
            parts.Count > 0 && Any<Match>(parts) is var part
                ? text.Remove(part.Index, part.Length).Insert(part.Index, Any(Values))
                : Any(Values);
    }

    private static List<(string Name, string Text)> Exported(PackageFixture fixture)
    {
        using var bytes = new MemoryStream();
        new IcpcExport(
            "a",
            IcpcExportTests.Awkward(line => fixture.Blobs.Add(Encoding.UTF8.GetBytes(line + "\n"))),
            fixture.Blobs,
            fixture.Languages
        ).Write(bytes, default);
        using var zip = new ZipArchive(bytes);
        return
        [
            .. zip.Entries.Select(entry => (entry.FullName["a/".Length..], new StreamReader(entry.Open()).ReadToEnd())),
        ];
    }

    [GeneratedRegex(@"[\w.-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=: |= ?""?|>)[^\n,""<>{}]+")]
    private static partial Regex Value();
}
