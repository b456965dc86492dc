using Judge.Web.Live;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Live;

public sealed class LiveBudgetTests
{
    [Fact]
    public async Task Work_runs_at_once_while_time_is_saved_and_then_only_for_its_share()
    {
        var clock = new FakeTimeProvider();
        using var budget = new LiveBudget(share: 0.1, clock);
        clock.Advance(TimeSpan.FromHours(1));
        var runs = 0;

        // An idle hour saves two seconds and no more, so this leaves a debt of half a second.
        await SpendAsync(1.5);
        await SpendAsync(1);
        var next = SpendAsync(0);
        clock.Advance(TimeSpan.FromSeconds(4.9));
        Assert.NotSame(next, await Task.WhenAny(next, Task.Delay(100)));
        Assert.Equal(2, runs);

        clock.Advance(TimeSpan.FromSeconds(0.2));
        await next;
        Assert.Equal(3, runs);

        Task SpendAsync(double seconds) =>
            budget.SpendAsync(
                () =>
                {
                    runs++;
                    return Task.FromResult(TimeSpan.FromSeconds(seconds));
                },
                CancellationToken.None
            );
    }
}
