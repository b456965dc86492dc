using Judge.App.Submissions;
using Judge.Core.Diagnostics;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Web.Pages.Problems;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.Pages.Submissions;

/// <summary>Reads an open test for a page. It reads only files that a <see cref="GradeReport"/> has named.</summary>
internal sealed class EvidenceReader(BlobStore blobs, OfferedLanguages languages, IMemoryCache cache)
{
    public ShownRun Read(OpenTest open)
    {
        var (problem, row, test, files) = (open.Submission.Problem, open.Submission.Row, open.Test, open.Files);

        // A live page draws the same test many times over, and its files may be large.
        var evidence = cache.GetOrCreate((test, Evidence.ComparisonOf(problem, test.Name), problem.BuiltIn), entry =>
        {
            entry.AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(1);
            using FileStream? input = Open(files.Input),
                answer = Open(files.Answer),
                output = Open(files.Output);
            return Evidence.Of(problem, test.Name, test.Verdict, test.Message, (input, answer, output));
        })!;
        var source = OwnSource.Of(problem, row.Language, languages) with { Page = $"/submissions/{row.Id}" };
        return new ShownRun(
            $"test {test.Name}",
            open.Address,
            test.Verdict,
            test.Message,
            files.Stderr,
            source,
            evidence
        )
        {
            IsInteractive = problem.Interactor is not null,
            Transcript =
                problem.Interactor is not null && files.Output is { } said
                    ? TranscriptView.Read(blobs, said, $"Transcript of test {test.Name}")
                    : null,
        };
    }

    public FileStream? Open(string? blob) =>
        !string.IsNullOrEmpty(blob) && blobs.Contains(blob) ? blobs.Open(blob) : null;
}
