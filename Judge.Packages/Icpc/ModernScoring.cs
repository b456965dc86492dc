using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>The groups of a 2025-09 package. Its drafts kept the same settings under the key <c>scoring</c>.</summary>
/// <param name="validatorScores">
/// Whether the output validator may give a test points, and not only a multiplier.
/// </param>
internal sealed class ModernScoring(ImportContext context, bool validatorScores)
{
    public const string Unbounded = "unbounded";

    public static readonly string[] Keys = ["max_score", "score_aggregation", "require_pass", "scoring"];

    public static readonly (string Word, GroupRule Rule)[] Aggregations =
    [
        ("pass-fail", GroupRule.AllOrNothing),
        ("sum", GroupRule.Share),
        ("min", GroupRule.Minimum),
    ];

    public Scoring Read(TestFolder secret)
    {
        var grouped = secret.Folders.Exists(folder => folder.Settings.Own is not null || HasSettingsFile(folder));
        List<TestFolder> folders = grouped ? secret.Folders : [secret];
        if (grouped)
        {
            RequireFlat(secret);
        }

        var total = MaxScoreOf(secret) ?? 100;
        List<Subtask> subtasks =
        [
            .. folders.Zip(grouped ? PointsOf(folders, total) : [total], (folder, points) =>
                ReadGroup(folder, points, secret)
            ),
        ];
        var overall = grouped ? RuleOf(secret) ?? GroupRule.Share : GroupRule.Share;
        if (subtasks.Find(subtask => double.IsInfinity(subtask.Points)) is { } endless)
        {
            return
                overall == GroupRule.Share
                && subtasks.TrueForAll(subtask => double.IsInfinity(subtask.Points) && subtask.Rule == GroupRule.Share)
                ? Subtask.Unbounded(context, subtasks, Better.Higher)
                : throw ImportContext.Refusal(
                    endless.Folder,
                    "Its score is unbounded. That can be judged here only where every group is unbounded and a 'sum'."
                );
        }

        return new Scoring(
            overall switch
            {
                GroupRule.Share => subtasks,
                GroupRule.Minimum => [Subtask.Least(secret, subtasks)],
                _ =>
                [
                    Subtask.Least(
                        secret,
                        [
                            .. subtasks.Select(subtask =>
                                subtask with
                                {
                                    Rule = GroupRule.AllOrNothing,
                                    Points = double.IsInfinity(total) ? 100 : total,
                                }
                            ),
                        ]
                    ),
                ],
            }
        );
    }

    private static YamlValue? Setting(TestFolder folder, string key, params string[] draftKeys)
    {
        var draft = folder
            .Settings.Own?.Optional("scoring")
            ?.WithKeys("score", "max_score", "aggregation", "require_pass", "require-pass");
        return folder.Settings.Own?.Optional(key)
            ?? draftKeys.Select(name => draft?.Optional(name)).FirstOrDefault(value => value is not null);
    }

    private static double? MaxScoreOf(TestFolder folder) =>
        Setting(folder, "max_score", "max_score", "score") is not { } score ? null
        : score.AsText() == Unbounded ? double.PositiveInfinity
        : score.AsNumber(0, Subtask.MostPoints);

    private static GroupRule? RuleOf(TestFolder folder) =>
        Setting(folder, "score_aggregation", "aggregation")?.AsChoice(Aggregations);

    private static void RequireFlat(TestFolder secret)
    {
        Subtask.RequireFew(
            secret with
            {
                Folders = [.. secret.Folders.Select(folder => folder with { Folders = [] })],
            }
        );
        if (secret.Tests.Count > 0)
        {
            throw ImportContext.Refusal(
                $"{secret.Tests[0].Stem}.in",
                "It lies beside groups and in none of them, so it has no points. Move it into a group."
            );
        }

        if (
            secret
                .Folders.SelectMany(folder => folder.AllFolders.Skip(1))
                .FirstOrDefault(folder => folder.Sets(Keys)) is
            { } nested
        )
        {
            throw ImportContext.Refusal(
                nested.Path,
                "It is a scored group inside another, which the format does not allow."
            );
        }
    }

    private static IEnumerable<string> NeedsOf(TestFolder folder, TestFolder secret)
    {
        var value = Setting(folder, "require_pass", "require_pass", "require-pass");
        return Settings
            .Arguments(value)
            .Select(name =>
                name == "sample"
                    ? TestFolder.Sample
                    : secret
                        .Folders.Find(other => other.Path == $"data/{name}" || other.Path == $"{secret.Path}/{name}")
                        ?.Path
                        ?? throw value!.Error($"there is no group '{name}'.")
            );
    }

    private bool HasSettingsFile(TestFolder folder) => context.Package.Has($"{folder.Path}/test_group.yaml");

    private List<double> PointsOf(List<TestFolder> folders, double total)
    {
        List<double?> stated = [.. folders.Select(MaxScoreOf)];
        var missing = stated.Count(points => points is null);
        var share = double.IsInfinity(total) ? total : Math.Max(0, total - stated.Sum() ?? 0) / Math.Max(1, missing);
        if (missing > 0 && double.IsFinite(share))
        {
            context.Repaired(
                TestFolder.Secret,
                $"Groups with no 'max_score' share the points that the others leave: {share:0.##} each."
            );
        }

        return [.. stated.Select(points => points ?? share)];
    }

    private Subtask ReadGroup(TestFolder folder, double points, TestFolder secret)
    {
        var (tests, rule) = (
            folder.AllTests(),
            RuleOf(folder) ?? (folder.Path == secret.Path ? GroupRule.Share : GroupRule.AllOrNothing)
        );
        return new Subtask(folder.Path, tests, rule, points)
        {
            Worth =
                !validatorScores || rule == GroupRule.AllOrNothing ? null
                : rule == GroupRule.Share ? points / tests.Count
                : points,
            Needs = [.. NeedsOf(folder, secret).Union(NeedsOf(secret, secret))],
        };
    }
}
