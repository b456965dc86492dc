using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Access;
using Judge.Core.Problems;
using Judge.Core.Storage;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Web.Excerpts;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.Pages.Submissions;

/// <summary>What a page shows of an open test's files. A part is null where its file was not kept.</summary>
internal sealed record TestEvidence(Excerpt? Input, Excerpt? Answer, Excerpt? Output, Picture? Picture);

/// <summary>Cuts excerpts and draws pictures. It reads only files that a <see cref="GradeReport"/> has named.</summary>
internal sealed partial class EvidenceReader(BlobStore blobs, IMemoryCache cache)
{
    public static BuiltInProblem? PainterOf(ProblemDefinition problem) =>
        problem.BuiltIn is { } slug && BuiltInProblem.Find(slug) is { HasPicture: true } builtIn ? builtIn : null;

    // A live page draws the same test many times over, and its files may be large.
    public TestEvidence Read(OpenTest open) => cache.GetOrCreate((open.Test, open.Comparison, open.Submission.Problem.BuiltIn), entry =>
    {
        entry.AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(1);
        return Gather(open);
    })!;

    public FileStream? Open(string? blob) => !string.IsNullOrEmpty(blob) && blobs.Contains(blob) ? blobs.Open(blob) : null;

    private TestEvidence Gather(OpenTest open)
    {
        var (problem, test, files) = (open.Submission.Problem, open.Test, open.Files);
        using var input = Open(files.Input);
        using var answer = Open(files.Answer);
        using var output = Open(files.Output);
        var picture = input is null || answer is null || output is null ? null : PainterOf(problem)?.Draw(input, output, answer);
        var (inOutput, inAnswer) = test.Verdict == Verdict.WA && answer is not null && output is not null ? Marks(output, answer, open.Comparison, test.Message) : default;
        return new TestEvidence(Cut(input, null), Cut(answer, inAnswer), Cut(output, inOutput), picture);

        static Excerpt? Cut(Stream? file, Mark? mark) => file is null ? null : Excerpt.Of(file, mark);
    }

    // A special checker may accept what differs from the answer, so only a line that it names is marked.
    private static (Mark? InOutput, Mark? InAnswer) Marks(Stream output, Stream answer, CheckerChoice? comparison, string message) =>
        comparison is not null && FirstDifference.Find(output, answer, comparison) is { } difference ? (difference.Output, difference.Answer)
        : NamedLine().Match(message) is { Success: true } line ? (Excerpt.MarkOfLine(output, long.Parse(line.Groups[1].ValueSpan)), null)
        : default;

    [GeneratedRegex("^Line ([0-9]{1,18}):")]
    private static partial Regex NamedLine();
}
