using Judge.Data.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Jobs;

/// <summary>
/// Generates the built-in tests one at a time, when nothing else waits. The process that joined first does it for all.
/// </summary>
internal sealed class TestLane() : Lane(Rank.Tests)
{
    private readonly HashSet<string> failed = [];
    private volatile bool isDone;

    internal override Task<Candidate?> NextAsync(IServiceProvider scope, long[] passedOver, bool takesSuspects)
    {
        var knownNodes = scope.GetRequiredService<KnownNodes>();
        return Task.FromResult(
            isDone || passedOver.Length > 0 || knownNodes.Judging.FirstOrDefault()?.Id != knownNodes.Id
                ? null
                : (Candidate?)new Candidate(0)
        );
    }

    internal override async Task<Pause> RunAsync(IServiceProvider scope, long id, CancellationToken stopping)
    {
        isDone = !await ActivatorUtilities.CreateInstance<BuildTestsJob>(scope).RunAsync(failed, stopping);
        return default;
    }
}
