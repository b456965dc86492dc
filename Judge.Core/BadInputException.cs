namespace Judge.Core;

/// <summary>
/// A user's input cannot be used. The message is written for that user: it gives the cause, then the next step.
/// </summary>
public class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
