using Judge.App.Authoring;
using Judge.Checkers;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SettingsModel(DraftPublisher draftPublisher) : DraftPage
{
    public const double UsualTolerance = 1e-6;

    private static readonly (CheckerChoice Choice, string Words)[] Standard =
    [
        (new() { Kind = CheckerKind.Tokens }, "Same words, however spaced"),
        (new() { Kind = CheckerKind.CaseInsensitive }, "Same words, in any case"),
        (new() { Kind = CheckerKind.Lines }, "Same words on each line"),
        (new() { Kind = CheckerKind.Exact }, "Exactly the same lines"),
        (new() { Kind = CheckerKind.Numeric }, "Numbers within a tolerance"),
        .. SpecialChecker.All.Select(checker =>
            (
                new CheckerChoice { Kind = CheckerKind.BuiltIn, Name = checker.Slug },
                $"The special checker of {checker.Slug}"
            )
        ),
    ];

    public static IEnumerable<(string Value, string Words)> Validators =>
        BuiltInProblem.All.Select(problem => (problem.Slug, $"That of {problem.Slug}")).Prepend(("", "None"));

    public IEnumerable<(string Value, string Words)> Checkers =>
        Standard
            .Select(one => (Value: ValueOf(one.Choice), one.Words))
            .Append((Value: ValueOf(Definition.Checker), Words: "The uploaded checker"))
            .DistinctBy(one => one.Value);

    public static string ValueOf(CheckerChoice checker) =>
        checker.Kind == CheckerKind.BuiltIn ? $"{checker.Kind}:{checker.Name}" : $"{checker.Kind}";

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(problem =>
            WithChecker(problem) with
            {
                Title = Field("title") == problem.Title ? problem.Title : Naming.Title(Field("title")),
                Tags =
                [
                    .. Field("tags")
                        .Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        .Distinct(),
                ],
                Origin = Field("origin"),
                TimeRule = Field("time") == "" ? problem.TimeRule : null,
                Limits = ReadLimits(problem.Limits),
                BuiltIn = BuiltInProblem.Find(Field("validator"))?.Slug,
            }
        );

    public async Task<IActionResult> OnPostVisibilityAsync()
    {
        var isPublic = Field("public") == "yes";
        await draftPublisher.SetPublicAsync(Draft.Problem, isPublic);
        return Done($"The problem {Draft.Problem.Slug} is now {(isPublic ? "public" : "hidden")}.");
    }

    private Limits ReadLimits(Limits old) =>
        old with
        {
            Time =
                Field("time") == ""
                    ? old.Time
                    : TimeSpan.FromTicks(
                        (long)
                            Math.Round(
                                Number("time", "The time limit", 0.1, Bounds.TimeLimitSeconds, old.Time.TotalSeconds)
                                    * TimeSpan.TicksPerSecond
                            )
                    ),
            Memory = Size("memory", "The memory limit", 1 << 20, 4, Bounds.MemoryLimitMegabytes, old.Memory),
            Output = Size("output", "The output limit", 1 << 20, 1, Bounds.OutputLimitMegabytes, old.Output),
            Source = Size("source", "The source limit", 1 << 10, 0.1, SourceCode.DefaultLimit.Kilobytes, old.Source),
        };

    private ByteSize Size(string name, string what, double unit, double least, double most, ByteSize old) =>
        new((long)Math.Round(Number(name, what, least, most, old.Bytes / unit) * unit));

    private ProblemDefinition WithChecker(ProblemDefinition problem)
    {
        if (Field("checker") != ValueOf(problem.Checker))
        {
            // Raw values come from the checker, so a scored problem does not outlast its own.
            var chosen = Array.Find(Standard, one => ValueOf(one.Choice) == Field("checker")).Choice
                ?? throw new BadInputException("Choose how outputs are checked.");
            problem = problem with
            {
                Checker = chosen,
                Objective = problem.Interactor is null ? null : problem.Objective,
            };
        }

        var checker = Field("anySpacing") == "yes" ? problem.Checker with { SameSpacing = false } : problem.Checker;
        return checker.Kind != CheckerKind.Numeric
            ? problem with
            {
                Checker = checker,
            }
            : problem with
            {
                Checker = checker with
                {
                    AbsoluteTolerance = Number("absolute", "The absolute tolerance", 0, 1e9, checker.AbsoluteTolerance),
                    RelativeTolerance = Number("relative", "The relative tolerance", 0, 1, checker.RelativeTolerance),
                },
            };
    }
}
