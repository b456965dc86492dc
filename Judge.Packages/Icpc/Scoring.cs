using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>How a package is scored, in either version of the format.</summary>
internal sealed record Scoring(IReadOnlyList<Subtask> Subtasks, Objective? Objective = null)
{
    /// <summary>A problem that is only accepted or rejected has one group, which holds the samples too.</summary>
    public static Scoring PassFail(TestFolder samples, TestFolder secret)
    {
        foreach (var folder in samples.AllFolders.Concat(secret.AllFolders))
        {
            if (LegacyScoring.FlagsOf(folder.Settings).FirstOrDefault(LegacyScoring.AcceptsFailures) is { } flag)
            {
                throw ImportContext.Refusal(
                    folder.Path,
                    $"Its grader flag '{flag}' accepts a submission that fails tests, "
                        + "in a problem that is not of the type 'scoring'."
                );
            }
        }

        var counted = LegacyScoring.FlagsOf(secret.Settings.Parent!).Contains("ignore_sample")
            ? []
            : samples.AllTests();
        return new Scoring([new Subtask(secret.Path, [.. counted, .. secret.AllTests()], GroupRule.AllOrNothing, 100)]);
    }
}
