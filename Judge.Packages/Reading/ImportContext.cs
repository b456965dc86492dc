using System.Diagnostics.CodeAnalysis;
using System.Text;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Files;

namespace Judge.Packages.Reading;

/// <summary>
/// The state of one import. A format's reader stages files through it, and adds lines to its report.
/// </summary>
internal sealed class ImportContext
{
    private static readonly (Repairs Repair, string Words)[] RepairWords =
    [
        (Repairs.Utf16, "converted from UTF-16 to UTF-8"),
        (Repairs.ByteOrderMark, "byte-order mark removed"),
        (Repairs.LineEnds, "line ends changed to LF"),
        (Repairs.FinalNewline, "final newline added"),
    ];

    private readonly IBlobStore staged;
    private readonly IProgress<double>? progress;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, string> testFiles = [];
    private readonly Dictionary<string, TestFile> ambiguousTestFiles = [];
    private readonly double totalBytes;
    private long bytesRead;

    public ImportContext(
        Package package,
        IBlobStore staged,
        KnownLanguages languages,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        (Package, this.staged, this.progress, this.cancellation) = (package, staged, progress, cancellation);
        Languages = new SourceLanguages(languages);
        totalBytes = 1 + package.Files.DistinctBy(package.RealPathOf).Sum(path => package.SizeOf(path).Bytes);
        Notes.AddRange(
            package.JunkFiles.Select(path => new ImportNote(
                NoteKind.LeftOut,
                path,
                "Added by an archiver or a file manager."
            ))
        );
        Notes.AddRange(
            package.BrokenLinks.Select(path => new ImportNote(
                NoteKind.LeftOut,
                path,
                "A link that leaves the upload or leads nowhere."
            ))
        );
    }

    public Package Package { get; }

    public SourceLanguages Languages { get; }

    /// <inheritdoc cref="Import.NamesSubtask"/>
    public bool NamesSubtask { get; set; }

    public List<ImportNote> Notes { get; } = [];

    /// <summary>The text of the site's or the host's testlib.h, if there is one.</summary>
    public string? Testlib { get; init; }

    /// <inheritdoc cref="Import.TestPaths"/>
    public Dictionary<string, string> TestPaths { get; } = [];

    /// <summary>The error for a package that would not be judged here as its authors meant.</summary>
    public static BadInputException Refusal(string subject, string why) => new($"Cannot import {subject}. {why}");

    public void Taken(string subject, string text) => Notes.Add(new ImportNote(NoteKind.Taken, subject, text));

    public void Repaired(string subject, string text) => Notes.Add(new ImportNote(NoteKind.Repaired, subject, text));

    public void Warn(string subject, string text) => Notes.Add(new ImportNote(NoteKind.Warning, subject, text));

    public void LeftOut(string subject, string text) => Notes.Add(new ImportNote(NoteKind.LeftOut, subject, text));

    /// <summary>
    /// Reports files that are not imported. Files of one folder that have the same reason share a line.
    /// </summary>
    public void LeaveOut(IEnumerable<string> paths, Func<string, string> why)
    {
        foreach (var alike in paths.GroupBy(path => (Folder: path[..(path.IndexOf('/') + 1)], Why: why(path))))
        {
            var count = alike.Count();
            LeftOut(
                count <= 3
                    ? string.Join(", ", alike)
                    : $"{alike.First()} and {count - 1} more "
                        + $"files{(alike.Key.Folder == "" ? "" : $" in {alike.Key.Folder}")}",
                alike.Key.Why
            );
        }
    }

    /// <summary>Refuses a package that lacks some answers and has no accepted solution to make them.</summary>
    public static void RequireAnswerMaker(ProblemDefinition problem)
    {
        if (problem.Unanswerable() is { Count: > 0 } unanswered)
        {
            throw Refusal(
                $"tests {DefinitionRules.Some(unanswered)}",
                "They have no answers, and the package has no accepted solution that runs here to make them."
            );
        }
    }

    /// <summary>
    /// Stages an answer, or returns the empty hash of one that is still to be made. A link that cannot be followed is
    /// refused.
    /// </summary>
    public string StageIfPresent(string path) =>
        Package.Has(path) || Package.BrokenLinks.Contains(path) ? StageTestFile(path) : "";

    /// <summary>
    /// Stages an input or an answer, normalised as <see cref="TestData"/> does, and returns its hash.
    /// </summary>
    public string StageTestFile(string path)
    {
        if (testFiles.TryGetValue(Package.RealPathOf(path), out var known))
        {
            return TestPaths[path] = known;
        }

        var (repairs, content) = (Repairs.None, TestContent.Unambiguous);
        var hash = Stage(path, (from, to) => repairs = TestData.Normalise(from, to, out content));
        if (content != TestContent.Unambiguous)
        {
            ambiguousTestFiles.TryAdd(hash, new TestFile(path, content, () => Reopen(hash)));
        }

        if (repairs != Repairs.None)
        {
            var words = string.Join(
                ", ",
                RepairWords.Where(pair => repairs.HasFlag(pair.Repair)).Select(pair => pair.Words)
            );
            Repaired(path, $"{char.ToUpperInvariant(words[0])}{words[1..]}.");
        }

        return TestPaths[path] = testFiles[Package.RealPathOf(path)] = hash;
    }

    /// <summary>
    /// Converts the staged test files from a legacy code page, if they are in one. It comes after the format's reader,
    /// because only all the files together tell the page.
    /// </summary>
    public ProblemDefinition WithTestsInUtf8(ProblemDefinition problem)
    {
        var related = string.Join('\n', problem.Statements.Select(text => text.Markdown).Append(problem.Title));
        if (LegacyTests.Find([.. ambiguousTestFiles.Values], related) is not { } legacy)
        {
            return problem;
        }

        Notes.Add(new ImportNote(legacy.IsText ? NoteKind.Repaired : NoteKind.Warning, legacy.Names, legacy.Report));
        var converted = ambiguousTestFiles
            .Where(file => legacy.Converts(file.Value))
            .ToDictionary(file => file.Key, file => staged.Add(to => legacy.Convert(file.Value, to)));
        return problem with
        {
            Tests =
            [
                .. problem.Tests.Select(test =>
                    test with
                    {
                        Input = Converted(test.Input),
                        Answer = Converted(test.Answer),
                        Transcript = Converted(test.Transcript),
                        ShownInput = Converted(test.ShownInput),
                        ShownAnswer = Converted(test.ShownAnswer),
                    }
                ),
            ],
        };

        [return: NotNullIfNotNull(nameof(blob))]
        string? Converted(string? blob) => blob is null ? null : converted.GetValueOrDefault(blob, blob);
    }

    /// <summary>Stages a file byte for byte, and returns its hash.</summary>
    public string StageFile(string path) => Stage(path, (from, to) => from.CopyTo(to));

    /// <summary>Stages a text as UTF-8, and returns its hash.</summary>
    public string StageText(string text) => StageBytes(Encoding.UTF8.GetBytes(text));

    public string StageBytes(byte[] bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        return staged.Add(bytes);
    }

    private WatchedStream Reopen(string hash) =>
        new(staged.Open(hash), _ => cancellation.ThrowIfCancellationRequested());

    private string Stage(string path, Action<Stream, Stream> copy)
    {
        using var from = new WatchedStream(Package.OpenFile(path), bytes =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(Math.Min(1, (bytesRead += bytes.Length) / totalBytes));
        });
        return staged.Add(to => copy(from, to));
    }
}
