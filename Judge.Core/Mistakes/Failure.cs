namespace Judge.Core.Mistakes;

/// <summary>How a submission did on one test, or on a subtask whose tests the reader may not see.</summary>
/// <param name="Test">Null for a whole subtask.</param>
/// <param name="Key">
/// Stands for all that the result depends on. So results from two revisions compare only where those agree.
/// </param>
public sealed record Outcome(string Subtask, string? Test, string Key, Verdict Verdict)
{
    /// <summary>A run that is stopped for its time has shown nothing about its answer.</summary>
    internal bool IsWrong => Verdict is not (Verdict.AC or Verdict.TLE);
}

/// <summary>A rejected submission, with only the results that its reader may see.</summary>
/// <param name="Outcomes">In the order of the subtasks and their tests. A skipped test has none.</param>
/// <param name="Passed">The subtasks that it passes in full.</param>
public sealed record Failure(long SubmissionId, IReadOnlyList<Outcome> Outcomes, IReadOnlyList<string> Passed)
{
    /// <summary>The explanation of its first crash, if it has one.</summary>
    public string? Crash { get; init; }

    /// <summary>For each small input that it was run on, whether it failed.</summary>
    public IReadOnlyDictionary<string, bool> Inputs { get; init; } = new Dictionary<string, bool>();
}
