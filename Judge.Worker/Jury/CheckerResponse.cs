using Judge.Checkers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;

namespace Judge.Worker.Jury;

/// <summary>What an uploaded checker or interactor said, in a form that is the same for every protocol.</summary>
/// <param name="Verdict">AC, WA or JE. A score in <see cref="Number"/> can still lower AC to PC or WA.</param>
/// <param name="Message">The program's reason. It may quote the test's data.</param>
internal sealed record CheckerResponse(Verdict Verdict, string Message)
{
    // Checkers print only a few decimals, so a score this close to the maximum counts as full.
    private const double Rounding = 1e-6;

    public double? Number { get; init; }

    public ScoreScale Scale { get; init; }

    /// <summary>
    /// Whether the protocol signals acceptance separately from the score. If so, a score of zero gives PC instead of
    /// WA.
    /// </summary>
    public bool AcceptsOutright { get; init; }

    /// <summary>All that a checker of the kit said.</summary>
    public CheckResult? KitResult { get; init; }

    public static CheckerResponse Fault(string message) => new(Verdict.JE, message);

    public TestResult On(ProblemDefinition problem, TestCase test)
    {
        var result = new TestResult
        {
            Test = test.Name,
            Verdict = Verdict,
            Message = Message,
        };
        if (Verdict != Verdict.AC)
        {
            return result;
        }

        if (Number is not { } number)
        {
            return problem.Objective is not null && problem.Groups.Any(group => group.Tests.Contains(test.Name))
                ? result with
                {
                    Verdict = Verdict.JE,
                    Message = $"The problem is scored, but its checker gives no raw value. {Message}".TrimEnd(),
                }
                : result;
        }

        if (problem.Objective is not null)
        {
            return result with { CaseObjectives = [.. KitResult?.CaseObjectives ?? [number]] };
        }

        // Each group holds the cost to its own threshold when it is scored. Zero is how such a checker rejects.
        if (problem.HasThresholds)
        {
            return number > 0 ? result with { Credit = number } : result with { Verdict = Verdict.WA };
        }

        // A folder's range bounds the folder's score, and not each test's.
        if (problem.ScoreTree is not null && Scale == ScoreScale.Points)
        {
            return result with { Credit = number };
        }

        // On a test that is worth no points, such as a sample, an accepted output is fully right whatever its score.
        var atStake = test.Points != 0 || !AcceptsOutright;
        var full = Scale switch
        {
            ScoreScale.Percent => 100,
            ScoreScale.Points => problem.WorthOf(test),
            _ => 1,
        };
        var earned =
            full == 0 ? (number > 0 || AcceptsOutright ? 1 : 0)
            : atStake ? number / full
            : 1;
        return earned switch
        {
            < 0 or > 1 + Rounding => result with
            {
                Verdict = Verdict.JE,
                Message = $"The score {number} is outside the range from 0 to {full}. {Message}".TrimEnd(),
            },
            >= 1 - Rounding => result,
            0 when !AcceptsOutright => result with { Verdict = Verdict.WA },
            var credit => result with { Verdict = Verdict.PC, Credit = credit },
        };
    }
}
