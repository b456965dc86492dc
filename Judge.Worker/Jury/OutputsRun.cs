using Judge.Core;
using Judge.Core.Scoring;
using Judge.Core.Submissions;

namespace Judge.Worker.Jury;

/// <summary>Checks a submitted output for an output-only problem. No program of the contestant's runs.</summary>
internal sealed class OutputsRun(SubmittedOutputs outputs, JurySession jury) : TestRun(jury)
{
    private const string Missing = "No output was submitted for this test.";

    protected override Task<TestResult> JudgePassAsync(RunFiles files, CancellationToken cancellation)
    {
        if (!Problem.OutputOnly || outputs.Blobs.GetValueOrDefault(files.Test.Name) is not { } blob)
        {
            // A missing output is wrong only for a test in a group. A sample's answer is in the statement, so nobody
            // has to submit it.
            var isDue = Problem.Groups.Any(group => group.Tests.Contains(files.Test.Name));
            return Task.FromResult(
                new TestResult
                {
                    Test = files.Test.Name,
                    Verdict = isDue ? Verdict.WA : Verdict.AC,
                    Summary = Missing,
                    Message = Missing,
                }
            );
        }

        File.Copy(Jury.Blobs.PathOf(blob), files.Output, overwrite: true);
        File.SetUnixFileMode(files.Output, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return Jury.CheckAsync(files, cancellation);
    }
}
