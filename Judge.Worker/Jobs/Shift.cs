namespace Judge.Worker.Jobs;

/// <summary>
/// The one Hangfire job: a worker takes row after row until none is left for it. So a burst costs the queue one job for
/// each worker, and no row waits behind a choice that was made before it came.
/// </summary>
public sealed class Shift(Dispatcher dispatcher)
{
    public Task RunAsync() => dispatcher.WorkAsync();
}
