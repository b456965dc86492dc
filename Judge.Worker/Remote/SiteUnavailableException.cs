namespace Judge.Worker.Remote;

/// <summary>
/// The site cannot be reached, or refuses this worker. That says nothing of the work in hand, which goes back to the
/// queue.
/// </summary>
public sealed class SiteUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
