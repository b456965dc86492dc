using Judge.Core.Problems;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>
/// Flattens the legacy format's tree of folders, each graded from its children's results, into our groups.
/// </summary>
/// <param name="validatorScores">Whether the output validator gives the tests their scores.</param>
internal sealed class LegacyScoring(ImportContext context, bool validatorScores)
{
    public static readonly string[] Keys =
    [
        "on_reject",
        "grading",
        "grader_flags",
        "accept_score",
        "reject_score",
        "range",
    ];

    private static readonly string[] Modes = ["sum", "avg", "min", "max"];

    public static bool AcceptsFailures(string flag) => flag is "always_accept" or "accept_if_any_accepted";

    public static IReadOnlyList<string> FlagsOf(Settings settings)
    {
        var value = settings.Find("grader_flags");
        var flags = Settings.Arguments(value);
        return
            flags.FirstOrDefault(flag =>
                !Modes.Contains(flag)
                && !AcceptsFailures(flag)
                && flag is not ("worst_error" or "first_error" or "ignore_sample")
            )
                is { } unknown
            ? throw value!.Error($"the grader flag '{unknown}' is not one of the format's, and it may change scores.")
            : flags;
    }

    public Scoring Read(TestFolder samples, TestFolder secret, bool minimises)
    {
        Subtask.RequireFew(secret);
        if (
            secret
                .AllFolders.Select(folder => folder.Settings.Find("reject_score"))
                .FirstOrDefault(score =>
                    score is not null && score.AsNumber(-Subtask.MostPoints, Subtask.MostPoints) != 0
                ) is
            { } reject
        )
        {
            throw reject.Error("'reject_score' gives points to a rejected test, which this judge does not.");
        }

        var leaves = secret.AllFolders.Where(folder => folder.Tests.Count > 0).ToList();
        if (validatorScores && (minimises || leaves.Exists(folder => WorthIn(folder) is null)))
        {
            return Unbounded(secret, leaves, minimises);
        }

        var subtasks = minimises
            ? throw ImportContext.Refusal(
                "the objective 'min'",
                "Less can be better only where the output validator gives the scores."
            )
            : Flatten(secret);

        // When several groups inherit one range, it limits their sum and does not give each group's maximum.
        return validatorScores && subtasks.Sum(subtask => subtask.Points) > TopOf(secret.Settings) + 1e-6
            ? Unbounded(secret, leaves, minimises)
            : new Scoring(AfterSamples(samples, subtasks));
    }

    private static string ModeOf(Settings settings) => FlagsOf(settings).LastOrDefault(Modes.Contains) ?? "sum";

    private static bool Breaks(Settings settings) =>
        settings.Find("on_reject")?.AsChoice(("break", true), ("continue", false)) ?? true;

    private static bool IsStrict(TestFolder folder) => !FlagsOf(folder.Settings).Any(AcceptsFailures);

    private static double? TopOf(Settings settings) =>
        settings.Find("range") is not { } range
            ? null
            : Settings.Arguments(range) switch
            {
                [_, "inf" or "+inf"] => null,
                [_, var top] when double.TryParse(top, out var number) && !double.IsNaN(number) => number
                    is >= 0
                        and <= Subtask.MostPoints
                    ? number
                    : null,
                _ => throw range.Error("'range' must be two numbers, such as 0 100."),
            };

    private static Core.BadInputException StopsEarly(TestFolder folder) =>
        ImportContext.Refusal(
            folder.Path,
            "It keeps the scores earned before the first rejection, which no rule here expresses. "
                + "Give it 'on_reject: continue'."
        );

    private Scoring Unbounded(TestFolder secret, List<TestFolder> leaves, bool minimises) =>
        secret.AllFolders.FirstOrDefault(folder =>
            folder.Tests.Count + folder.Folders.Count > 1
            && ModeOf(folder.Settings) is var mode
            && mode != "sum"
            && (mode != "avg" || leaves.Count > 1)
        )
            is { } odd
            ? throw ImportContext.Refusal(
                odd.Path,
                $"It takes the '{ModeOf(odd.Settings)}' of scores that have no stated bound. "
                    + "Give each group its 'range'."
            )
            : Subtask.Unbounded(
                context,
                [.. leaves.Select(folder => new Subtask(folder.Path, folder.Tests, GroupRule.Share, 0))],
                minimises ? Better.Lower : Better.Higher
            );

    private double? WorthIn(TestFolder folder) =>
        folder.Settings.Find("accept_score")?.AsNumber(0, Subtask.MostPoints)
        ?? (validatorScores ? TopOf(folder.Settings) / (ModeOf(folder.Settings) == "sum" ? folder.Tests.Count : 1) : 1);

    private Subtask OwnTests(TestFolder folder)
    {
        var (mode, worth) = (folder.Tests.Count == 1 ? "min" : ModeOf(folder.Settings), WorthIn(folder)!.Value);
        var rule = mode switch
        {
            "min" => validatorScores ? GroupRule.Minimum : GroupRule.AllOrNothing,
            "max" => throw ImportContext.Refusal(
                folder.Path,
                "Its grader flag 'max' scores only the best test, which no rule here expresses."
            ),
            _ when !Breaks(folder.Settings) => GroupRule.Share,

            // The format drops the score of a rejected group.
            _ => IsStrict(folder) && !validatorScores ? GroupRule.AllOrNothing : throw StopsEarly(folder),
        };
        return new Subtask(
            folder.Path,
            folder.Tests,
            rule,
            mode == "sum" ? Math.Round(worth * folder.Tests.Count, 9) : worth
        )
        {
            Worth = validatorScores ? worth : null,
        };
    }

    private List<Subtask> Flatten(TestFolder folder)
    {
        List<List<Subtask>> parts = [.. folder.Folders.Select(Flatten)];
        if (folder.Tests.Count > 0)
        {
            parts.Insert(0, [OwnTests(folder)]);
        }

        List<Subtask> all = [.. parts.SelectMany(part => part)];
        return (ModeOf(folder.Settings), Breaks(folder.Settings)) switch
        {
            _ when parts.Count == 1 => all,
            ("min", _) when all.Count == parts.Count => [Subtask.Least(folder, all)],
            ("sum", false) => all,
            ("sum", true) => InSequence(folder, parts),
            ("avg", false) when folder.Tests.Count <= 1 =>
            [
                .. all.Select(subtask => subtask with { Points = subtask.Points / parts.Count }),
            ],
            ("avg", true) => throw StopsEarly(folder),
            var (mode, _) => throw ImportContext.Refusal(
                folder.Path,
                $"No rule here expresses the '{mode}' of such groups."
            ),
        };
    }

    /// <summary>Judging stops at the first rejected group, so each needs the one before it.</summary>
    private List<Subtask> InSequence(TestFolder folder, List<List<Subtask>> parts)
    {
        if (
            validatorScores
            || folder.Tests.Count > 0
            || !folder.Folders.SkipLast(1).SelectMany(child => child.AllFolders).All(IsStrict)
        )
        {
            throw StopsEarly(folder);
        }

        context.Taken(
            folder.Path,
            "Judging stops at the first rejected group, so each group depends on the one before it."
        );
        return
        [
            .. parts.SelectMany(
                (part, index) =>
                    part.Select(subtask =>
                        index == 0
                            ? subtask
                            : subtask with
                            {
                                Needs = [.. subtask.Needs, .. parts[index - 1].Select(earlier => earlier.Folder)],
                            }
                    )
            ),
        ];
    }

    private List<Subtask> AfterSamples(TestFolder samples, List<Subtask> subtasks)
    {
        var root = samples.Settings.Parent!;
        if (samples.AllTests().Count == 0)
        {
            return subtasks;
        }

        if (!FlagsOf(root).Contains("ignore_sample"))
        {
            if (ModeOf(root) != "sum")
            {
                throw ImportContext.Refusal(
                    "data",
                    $"Its score is the '{ModeOf(root)}' of the samples' and the secret tests'. "
                        + "Give it the grader flag 'ignore_sample'."
                );
            }

            if (samples.AllFolders.Any(folder => folder.Tests.Count > 0 && WorthIn(folder) != 0))
            {
                context.Repaired(
                    samples.Path,
                    "The package does not set 'ignore_sample', but samples earn no points here."
                );
            }
        }

        return Breaks(root) && IsStrict(samples)
            ? [.. subtasks.Select(subtask => subtask with { Needs = [.. subtask.Needs, samples.Path] })]
            : subtasks;
    }
}
