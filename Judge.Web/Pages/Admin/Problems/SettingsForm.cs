using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Problems;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SettingsForm
{
    private const double Kilobyte = 1 << 10;
    private const double Megabyte = 1 << 20;

    public string? Title { get; init; }

    public string? Tags { get; init; }

    public string? Origin { get; init; }

    /// <summary>Left empty, it keeps the time limit, or the rule that derives one.</summary>
    public string? Time { get; init; }

    public string? Memory { get; init; }

    public string? Output { get; init; }

    public string? Source { get; init; }

    /// <summary>One of the values of <see cref="CheckerOptions"/>.</summary>
    public string? Checker { get; init; }

    /// <summary>The slug of a built-in problem.</summary>
    public string? Validator { get; init; }

    public string? Absolute { get; init; }

    public string? Relative { get; init; }

    public string? AnySpacing { get; init; }

    /// <param name="earlier">The last revision that had the chosen checker, if the draft has another.</param>
    public ProblemDefinition ApplyTo(ProblemDefinition problem, ProblemDefinition? earlier)
    {
        var edited = problem
            .SetChecker(ReadChecker(problem.Checker, earlier?.Checker), earlier)
            .RequireNoNewJudgingErrors(problem)
            .SetTitle(Title)
            .SetTags(Tags);
        if (Time is not null)
        {
            edited = edited.SetTimeLimit(
                TypedNumber.Seconds(Time, "The time limit", 0.1, Bounds.TimeLimitSeconds, problem.Limits.Time)
            );
        }

        return edited with
        {
            Origin = Origin?.Trim() ?? "",
            Limits = WithSizes(edited.Limits),
            BuiltIn = BuiltInProblem.Find(Validator ?? "")?.Slug,
        };
    }

    private Limits WithSizes(Limits old) =>
        old with
        {
            Memory = TypedNumber.Size(Memory, "The memory limit", Megabyte, 4, Bounds.MemoryLimitMegabytes, old.Memory),
            Output = TypedNumber.Size(Output, "The output limit", Megabyte, 1, Bounds.OutputLimitMegabytes, old.Output),
            Source = TypedNumber.Size(
                Source,
                "The source limit",
                Kilobyte,
                0.1,
                SourceCode.DefaultLimit.Kilobytes,
                old.Source
            ),
        };

    private CheckerChoice ReadChecker(CheckerChoice current, CheckerChoice? earlier)
    {
        var checker = CheckerOptions.Find(Checker, current, earlier)
            ?? throw new BadInputException("Choose how outputs are checked.");
        checker = AnySpacing == "yes" ? checker with { SameSpacing = false } : checker;
        return checker.Kind != CheckerKind.Numeric
            ? checker
            : checker with
            {
                AbsoluteTolerance = TypedNumber.Parse(
                    Absolute,
                    "The absolute tolerance",
                    0,
                    1e9,
                    checker.AbsoluteTolerance
                ),
                RelativeTolerance = TypedNumber.Parse(
                    Relative,
                    "The relative tolerance",
                    0,
                    1,
                    checker.RelativeTolerance
                ),
            };
    }
}
