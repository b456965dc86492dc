using System.Text;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Diagnostics;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Web.Pages.Problems;
using Judge.Web.Pages.Submissions;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Tryouts;

/// <summary>
/// Loads trial runs and searches: for their pages, the live updates and the downloads. Null stands for hidden, expired
/// and absent alike.
/// </summary>
internal sealed class TryoutReader(
    Visibility visibility,
    DefinitionCache definitions,
    EvidenceReader blobs,
    OfferedLanguages languages
)
{
    /// <summary>More than of a test, since people print to find their mistake.</summary>
    private const int MostLines = 60;

    public async Task<TryoutView?> ReadAsync(long id) => await FindAsync(id) is { } row ? await ViewAsync(row) : null;

    /// <summary>Null where no search is on offer.</summary>
    public async Task<SearchView?> SearchOfAsync(SubmissionView submission)
    {
        var id = submission.Row.Id;
        if (
            submission.Disclosure < Disclosure.Author
            || submission.Row.Verdict is null or Verdict.AC
            || await visibility
                .Searchable.Where(row => row.Id == id)
                .Select(row => row.Problem.RevisionId)
                .SingleOrDefaultAsync()
                is not { } revisionId
            || SearchRules.Obstacle(await definitions.OfRevisionAsync(revisionId)) is not null
        )
        {
            return null;
        }

        var latest = await visibility
            .Tryouts.AsNoTracking()
            .Where(row => row.SubmissionId == id)
            .OrderByDescending(row => row.Id)
            .FirstOrDefaultAsync();
        return new SearchView(submission.Row, latest is null ? null : await ViewAsync(latest));
    }

    /// <summary>The input that a search found.</summary>
    public async Task<(Tryout Search, string Input)?> FindOfAsync(long id, int problemId) =>
        await FindAsync(id) is { Kind: TryoutKind.Search } row
        && row.ProblemId == problemId
        && ReportOf(row).Inputs is [{ Input: { } input }]
            ? (row, input.Text)
            : null;

    /// <param name="index">Of one of the report's inputs.</param>
    public async Task<Stream?> OpenAsync(long id, int index, TestFile file) =>
        await FindAsync(id) is { } row && ReportOf(row).Inputs.ElementAtOrDefault(index) is { } tried
            ? Open(row, await definitions.OfRevisionAsync(row.RevisionId), tried, file)
            : null;

    private Task<Tryout?> FindAsync(long id) =>
        visibility.Tryouts.AsNoTracking().SingleOrDefaultAsync(row => row.Id == id);

    private TryoutReport ReportOf(Tryout row) =>
        row.ReportJson is null ? new TryoutReport()
        : visibility.Viewer.CanEditProblem(row.ProblemId) ? TryoutReport.FromJson(row.ReportJson)
        : TryoutReport.FromJson(row.ReportJson) with { Fault = null };

    private async Task<TryoutView?> ViewAsync(Tryout row)
    {
        if (
            await visibility
                .Problems.Where(problem => problem.Id == row.ProblemId)
                .Select(problem => problem.Slug)
                .SingleOrDefaultAsync()
            is not { } slug
        )
        {
            return null;
        }

        var (problem, report) = (await definitions.OfRevisionAsync(row.RevisionId), ReportOf(row));
        var source = OwnSource.Of(problem, row.Language, languages);
        return new TryoutView(row, slug, report, source, [.. report.Inputs.Select(Show)])
        {
            Objective = problem.Objective?.Heading(),
        };

        ShownRun Show(TriedInput tried, int index)
        {
            using Stream? input = Open(row, problem, tried, TestFile.Input),
                answer = Open(row, problem, tried, TestFile.Answer),
                output = Open(row, problem, tried, TestFile.Output);
            List<TestFile> cut =
            [
                .. new[] { (File: TestFile.Output, Text: tried.Output), (File: TestFile.Answer, Text: tried.Answer) }
                    .Where(kept => kept.Text is { IsCut: true })
                    .Select(kept => kept.File),
            ];
            var evidence = Evidence.Of(
                problem,
                tried.Sample,
                tried.Verdict,
                tried.Message,
                (input, answer, output),
                isWhole: cut.Count == 0,
                MostLines
            );
            var name = row.Kind switch
            {
                TryoutKind.Samples => $"Sample {index + 1}",
                TryoutKind.OwnInput => "Your input",
                _ => "The failing input",
            };
            var talked = problem.Interactor is not null && row.Kind != TryoutKind.OwnInput;
            return new ShownRun(
                name,
                $"/runs/{row.Id}?index={index}",
                tried.Verdict,
                tried.Message,
                tried.Stderr,
                source,
                evidence
            )
            {
                IsInteractive = talked,
                Transcript = talked
                    ? TranscriptView.Of(tried.Output.Text, tried.Output.IsCut, $"{name}: transcript")
                    : null,
                HasAnswer = tried.Sample is not null || tried.Answer is not null,
                Cut = cut,
            };
        }
    }

    private Stream? Open(Tryout row, ProblemDefinition problem, TriedInput tried, TestFile file)
    {
        var sample = problem.Samples.FirstOrDefault(test => test.Name == tried.Sample);
        return file switch
        {
            TestFile.Input => sample is null ? Of(tried.Input?.Text ?? row.Input) : blobs.Open(sample.Input),
            TestFile.Answer => sample is null ? Of(tried.Answer?.Text) : blobs.Open(sample.Answer),
            TestFile.Output => Of(tried.Output.Text),
            _ => null,
        };

        static MemoryStream? Of(string? text) => text is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(text));
    }
}
