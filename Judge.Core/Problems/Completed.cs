namespace Judge.Core.Problems;

/// <summary>A definition whose inputs, answers and time limit are all made.</summary>
/// <param name="Done">What was made, in sentences.</param>
public sealed record Completed(ProblemDefinition Problem, IReadOnlyList<string> Done, IReadOnlyList<string> Warnings);

/// <param name="Doing">Such as "Generating inputs".</param>
public sealed record CompletionStep(string Doing, int Done, int Total);
