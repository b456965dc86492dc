namespace Judge.Tests;

/// <summary>
/// Waits until something else has made a condition true. The time-out only keeps a failing test from hanging.
/// </summary>
internal static class Wait
{
    public static Task UntilAsync(Func<bool> holds) => UntilAsync(() => Task.FromResult(holds()), pauseMs: 20);

    public static async Task UntilAsync(Func<Task<bool>> holds, int minutes = 2, int pauseMs = 100)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(minutes));
        while (!await holds())
        {
            await Task.Delay(pauseMs, patience.Token);
        }
    }
}
