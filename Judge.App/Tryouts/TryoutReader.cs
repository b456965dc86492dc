using System.Text;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tryouts;

/// <summary>
/// Reads trial runs and searches for their pages, the live updates and the downloads. A hidden or expired one gives
/// null, as one that does not exist does.
/// </summary>
public sealed class TryoutReader(Visibility visibility, DefinitionCache definitions, BlobStore blobs)
{
    public async Task<TryoutView?> ReadAsync(long id) => await FindAsync(id) is { } row ? await ViewAsync(row) : null;

    /// <summary>Null where no search is on offer.</summary>
    public async Task<SearchView?> SearchOfAsync(SubmissionView submission)
    {
        var id = submission.Row.Id;
        if (
            !submission.CanRead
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
    public async Task<(Tryout Search, string Input)?> FailingInputAsync(long id, int problemId) =>
        await FindAsync(id) is { Kind: TryoutKind.Search } row
        && row.ProblemId == problemId
        && ReportOf(row).Inputs is [{ Input: { } input }]
            ? (row, input.Text)
            : null;

    /// <param name="index">Of one of the report's inputs.</param>
    public async Task<Stream?> OpenAsync(long id, int index, RunFile file)
    {
        if (await FindAsync(id) is not { } row || ReportOf(row).Inputs.ElementAtOrDefault(index) is not { } tried)
        {
            return null;
        }

        var whole = await visibility
            .Tryouts.Where(one => one.Id == id)
            .Select(one =>
                file == RunFile.Input ? one.Files!.Input
                : file == RunFile.Output ? one.Files!.Output
                : null
            )
            .SingleOrDefaultAsync();
        return Of(whole) ?? Open(row, await definitions.OfRevisionAsync(row.RevisionId), tried, file);
    }

    /// <param name="tried">One of the report's inputs.</param>
    /// <returns>Null when the file was not kept.</returns>
    public Stream? Open(TryoutView tryout, TriedInput tried, RunFile file) =>
        Open(tryout.Row, tryout.Definition, tried, file);

    private static MemoryStream? Of(string? text) =>
        text is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(text));

    private Task<Tryout?> FindAsync(long id) =>
        visibility.Tryouts.AsNoTracking().SingleOrDefaultAsync(row => row.Id == id);

    private TryoutReport ReportOf(Tryout row) =>
        row is not { Status: JobStatus.Done, ReportJson: not null } ? new TryoutReport()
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

        return new TryoutView(row, slug, await definitions.OfRevisionAsync(row.RevisionId), ReportOf(row));
    }

    private Stream? Open(Tryout row, ProblemDefinition problem, TriedInput tried, RunFile file)
    {
        var sample = problem.Samples.FirstOrDefault(test => test.Name == tried.Sample);
        return file switch
        {
            RunFile.Input => sample is null ? Of(tried.Input?.Text ?? row.Input) : blobs.TryOpen(sample.Input),
            RunFile.Answer => sample is null ? Of(tried.Answer?.Text) : blobs.TryOpen(sample.Answer),
            RunFile.Output => Of(tried.Output.Text),
            _ => null,
        };
    }
}
