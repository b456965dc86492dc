using Judge.App.Reviews;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Core.Diagnostics;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Pages.Problems;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.Web.Pages.Submissions;

/// <summary>
/// Turns a run into what <c>_Run</c> shows: excerpts of its files, a picture or a transcript. It opens only files that
/// a use case has already disclosed to the viewer.
/// </summary>
internal sealed class RunPresenter(
    BlobStore blobs,
    TryoutReader tryouts,
    OfferedLanguages languages,
    IMemoryCache cache
)
{
    /// <summary>More than a test gets, because people print debug output in trial runs.</summary>
    private const int MostLinesOfTryout = 60;

    public ShownRun Show(OpenTest open)
    {
        var (problem, row) = (open.Submission.Problem, open.Submission.Row);
        return Show(problem, row.Id, row.Language, open.Test, $"test {open.Test.Name}", open.Address, isCut: false);
    }

    /// <param name="name">Labels its parts for a screen reader.</param>
    /// <param name="page">The address of the page that downloads the files of a find.</param>
    public ShownRun Show(FailedRun run, string name, string page)
    {
        var address = run.IsFound
            ? $"{page}?submission={run.SubmissionId}&input={run.Test.Files!.Input}"
            : $"/submissions/{run.SubmissionId}/test?name={Uri.EscapeDataString(run.Test.Name)}";
        return Show(run.Problem, run.SubmissionId, run.Language, run.Test, name, address, run.IsCut);
    }

    /// <param name="index">Of one of the report's inputs.</param>
    public ShownRun Show(TryoutView tryout, int index)
    {
        var (row, problem, tried) = (tryout.Row, tryout.Definition, tryout.Report.Inputs[index]);
        using Stream? input = tryouts.Open(tryout, tried, RunFile.Input),
            answer = tryouts.Open(tryout, tried, RunFile.Answer),
            output = tryouts.Open(tryout, tried, RunFile.Output);
        (RunFile File, KeptText? Text)[] kept =
        [
            (RunFile.Input, tried.Input),
            (RunFile.Output, tried.Output),
            (RunFile.Answer, tried.Answer),
        ];
        List<RunFile> cut = [.. kept.Where(one => one.Text is { IsCut: true }).Select(one => one.File)];
        var excerpts = RunExcerpts
            .Of(
                problem,
                tried.Sample,
                tried.Verdict,
                tried.Message,
                (input, answer, output),
                isWhole: cut.Count == 0,
                MostLinesOfTryout
            )
            .WithPainted(tried.Picture);
        var name = row.Kind switch
        {
            TryoutKind.Samples => $"Sample {index + 1}",
            TryoutKind.OwnInput or TryoutKind.Drawing => row.Seed is { } seed ? $"Seed {seed}" : "Your input",
            _ => "The failing input",
        };
        var isInteractive = problem.Interactor is not null && row.Kind != TryoutKind.OwnInput;
        return new ShownRun(
            name,
            $"/runs/{row.Id}?index={index}",
            tried.Verdict,
            tried.Message,
            tried.Stderr,
            OwnSource.Of(problem, row.Language, languages),
            excerpts
        )
        {
            IsInteractive = isInteractive,
            Transcript = isInteractive
                ? TranscriptView.Of(tried.Output.Text, tried.Output.IsCut, $"{name}: transcript")
                : null,
            HasAnswer = tried.Sample is not null || tried.Answer is not null,
            Cut = cut,
            KeptWhole = [.. kept.Where(one => one.Text is { IsKeptWhole: true }).Select(one => one.File)],
        };
    }

    /// <param name="test">One that has its files.</param>
    private ShownRun Show(
        ProblemDefinition problem,
        long submissionId,
        string language,
        TestReport test,
        string name,
        string address,
        bool isCut
    )
    {
        var files = test.Files!;

        // A live page draws the same test many times over, and its files may be large.
        var excerpts = cache.GetOrCreate((test, RunExcerpts.ComparisonOf(problem, test.Name), problem.BuiltIn), entry =>
        {
            entry.AbsoluteExpirationRelativeToNow = TimeSpan.FromMinutes(1);
            using FileStream? input = blobs.TryOpen(files.Input),
                answer = blobs.TryOpen(files.Answer),
                output = blobs.TryOpen(files.Output);
            using var picture = new StreamReader(blobs.TryOpen(files.Picture) ?? Stream.Null);
            return RunExcerpts
                .Of(problem, test.Name, test.Verdict, test.Message, (input, answer, output), isWhole: !isCut)
                .WithPainted(files.Picture is null ? null : picture.ReadToEnd());
        })!;
        var source = OwnSource.Of(problem, language, languages) with { Page = $"/submissions/{submissionId}" };
        return new ShownRun(name, address, test.Verdict, test.Message, files.Stderr, source, excerpts)
        {
            IsInteractive = problem.Interactor is not null,
            Transcript =
                problem.Interactor is not null && files.Output is { } said
                    ? TranscriptView.Read(blobs, said, $"Transcript of {name}")
                    : null,
            Cut = isCut ? [RunFile.Output] : [],
        };
    }
}
