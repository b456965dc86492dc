using System.Diagnostics;
using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Storage;
using Judge.Problems;
using Judge.Worker.Evaluation;
using Judge.Worker.Running;

namespace Judge.Worker.Counterexamples;

/// <summary>An input that the program failed once.</summary>
/// <param name="Took">By the clock on the wall.</param>
internal sealed record FailingInput(SmallInput Input, TestResult Result, string Output, TimeSpan Took)
{
    /// <summary>Whether a second run, beside the first, has failed as well.</summary>
    public bool IsRepeated { get; init; }
}
