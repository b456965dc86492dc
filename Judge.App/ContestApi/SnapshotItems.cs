using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;

namespace Judge.App.ContestApi;

/// <summary>Lists a snapshot's objects or its events, and reads the runs among them a batch at a time.</summary>
public sealed class SnapshotItems(ResultReader results)
{
    /// <summary>About how many test results are in memory at once.</summary>
    private const int RunsAtOnce = 5000;

    /// <param name="visibility">Of the viewer whose snapshot it is.</param>
    /// <param name="filters">By property, from <see cref="ApiEndpoint.Filters"/>. An empty value asks for null.</param>
    public IAsyncEnumerable<ApiItem> ListAsync(
        Visibility visibility,
        ContestSnapshot snapshot,
        ApiEndpoint endpoint,
        IReadOnlyDictionary<string, string> filters
    )
    {
        var judgement = filters.GetValueOrDefault("judgement_id");
        var items =
            endpoint == ApiEndpoint.Runs
                ? RunsAsync(
                    visibility,
                    snapshot.Of(ApiEndpoint.Judgements).Where(item => judgement is null || item.Id == judgement)
                )
                : snapshot.Of(endpoint).ToAsyncEnumerable();
        return items.Where(item => item.Matches(filters));
    }

    public async Task<ApiItem?> FindAsync(
        Visibility visibility,
        ContestSnapshot snapshot,
        ApiEndpoint endpoint,
        string id
    )
    {
        Dictionary<string, string> filters =
            endpoint == ApiEndpoint.Runs ? new() { ["judgement_id"] = id.Split('-')[0] } : [];
        return await ListAsync(visibility, snapshot, endpoint, filters).FirstOrDefaultAsync(item => item.Id == id);
    }

    /// <inheritdoc cref="ContestSnapshot.Since"/>
    /// <param name="visibility">It is needed only for runs, so a visitor's feed makes no query of its own.</param>
    public async IAsyncEnumerable<ApiItem> EventsAsync(
        Lazy<Visibility> visibility,
        ContestSnapshot snapshot,
        IReadOnlyList<ContestSnapshot> known
    )
    {
        var (changed, gone, replaced, start) = snapshot.Since(known);

        // Which runs the reader got is not kept, so every run that an old judgement may have had is deleted.
        var oldRuns = replaced.SelectMany(old => Enumerable.Range(1, old.Tests).Select(old.IdOf)).ToHashSet();
        foreach (var endpoint in ApiEndpoint.Collections.Prepend(ApiEndpoint.Contest))
        {
            if (endpoint == ApiEndpoint.Submissions && start is not null)
            {
                yield return start;
            }

            var isRuns = endpoint == ApiEndpoint.Runs && changed[ApiEndpoint.Judgements].Any(one => one.Runs != null);
            await foreach (
                var item in isRuns
                    ? RunsAsync(visibility.Value, changed[ApiEndpoint.Judgements])
                    : changed[endpoint].ToAsyncEnumerable()
            )
            {
                if (isRuns)
                {
                    oldRuns.Remove(item.Id!);
                }

                yield return item;
            }
        }

        foreach (
            var item in oldRuns
                .Select(id => new ApiItem(ApiEndpoint.Runs, id, default))
                .Concat(ApiEndpoint.Collections.Reverse().SelectMany(endpoint => gone[endpoint]))
                .Concat(changed[ApiEndpoint.State])
        )
        {
            yield return item;
        }
    }

    private async IAsyncEnumerable<ApiItem> RunsAsync(Visibility visibility, IEnumerable<ApiItem> judgements)
    {
        List<RunSource> sources = [.. judgements.Select(item => item.Runs).OfType<RunSource>()];
        var most = sources.Select(source => source.Tests).Append(1).Max();
        foreach (var batch in sources.Chunk(Math.Clamp(RunsAtOnce / most, 1, 200)))
        {
            var reports = await results.TestsAsync(visibility, [.. batch.Select(source => source.SubmissionId)]);
            foreach (var source in batch)
            {
                foreach (var (place, test) in reports[source.JudgingId].Where(one => one.Test.Verdict != Verdict.SK))
                {
                    var run = new ApiRun(
                        source.IdOf(place + 1),
                        $"{source.SubmissionId}",
                        place + 1,
                        JudgementTypes.IdOf(test.Verdict!.Value),
                        source.Time,
                        source.ContestTime,
                        test.CpuMs / 1000.0
                    );
                    yield return ApiItem.Of(ApiEndpoint.Runs, run.Id, run);
                }
            }
        }
    }
}
