namespace Judge.Core;

/// <summary>
/// Something that a user gave us cannot be used. The message is for that user: the cause, then the next step.
/// </summary>
public class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
