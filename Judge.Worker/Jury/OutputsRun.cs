using Judge.Core;
using Judge.Core.Scoring;
using Judge.Core.Submissions;

namespace Judge.Worker.Jury;

/// <summary>Nothing runs: the outputs were submitted, and are only checked.</summary>
internal sealed class OutputsRun(SubmittedOutputs outputs, JurySession jury) : TestRun(jury)
{
    private const string Missing = "No output was submitted for this test.";

    protected override Task<TestResult> JudgePassAsync(RunFiles files, CancellationToken cancellation)
    {
        if (!Problem.OutputOnly || outputs.Blobs.GetValueOrDefault(files.Test.Name) is not { } blob)
        {
            // A sample's answer is in the statement, so nobody need send it back.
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
