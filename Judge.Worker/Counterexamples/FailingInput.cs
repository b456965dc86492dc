using Judge.Core.Scoring;
using Judge.Problems;

namespace Judge.Worker.Counterexamples;

/// <summary>An input on which the program has failed, before that failure is confirmed.</summary>
/// <param name="Took">The wall-clock time of judging it.</param>
internal sealed record FailingInput(SmallInput Input, TestResult Result, string Output, TimeSpan Took)
{
    /// <summary>Whether a second run, started in parallel with the first, has also failed.</summary>
    public bool IsRepeated { get; init; }
}
