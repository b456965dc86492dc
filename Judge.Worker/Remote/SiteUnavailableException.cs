namespace Judge.Worker.Remote;

/// <summary>
/// The site cannot be reached, or refuses this worker. The current job is not at fault, so it goes back to the queue.
/// </summary>
public sealed class SiteUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
