namespace Judge.Problems.Kit;

/// <summary>An input breaks the format or a constraint. The message names the line and the constraint.</summary>
public sealed class InvalidInputException(string message) : Exception(message);
