using Judge.Core.Problems;

namespace Judge.Packages.Icpc.Export;

/// <summary>
/// Writes <c>data/</c>. A test that is in several groups is copied into each, since many tools do not follow links in a
/// zip.
/// </summary>
internal sealed class ExportedTests(ExportedPackage package, ExportedPrograms programs)
{
    private const string GroupFile = "test_group.yaml";

    private readonly ProblemDefinition problem = package.Problem;
    private readonly Dictionary<string, List<string>> stems = package.Problem.Tests.ToDictionary(
        test => test.Name,
        _ => new List<string>()
    );

    /// <summary>
    /// Our own checkers turn a raw value into a part of the points. An uploaded one gives it as it is.
    /// </summary>
    private bool IsUnbounded =>
        problem.Objective?.Points == ObjectivePoints.Relative && problem.Checker.Kind != CheckerKind.BuiltIn;

    public void Add()
    {
        List<TestCase> samples = [.. problem.Samples];
        AddTests(TestFolder.Sample, samples, samples.Select((_, index) => Number(index, samples.Count)), null, []);
        if (package.IsPassFail)
        {
            var members = MembersOf(problem.Groups[0]);
            AddGroup(
                TestFolder.Secret,
                problem.Groups[0],
                members.Exists(test => !test.IsSample) ? members.FindAll(test => !test.IsSample) : members,
                []
            );
        }
        else
        {
            AddSubtasks();
        }

        var idle = problem.Tests.Where(test => stems[test.Name].Count == 0).ToList();
        AddTests($"{Extras.Folder}/tests", idle, InOrder(idle.Select(test => test.Name)), null, null);
        package.NoteDifferenceIf(idle.Count > 0, $"Tests that are in no group are in {Extras.Folder}/tests/.");
        package.Extras.Tests.AddRange(
            problem.Tests.Select(test => new TestExtra(
                test.Name,
                stems[test.Name],
                test.Points,
                programs.CanCompare(test) ? null : test.Comparison
            )
            {
                Generation = test.Generation,
                Seed = test.Seed,
                IsAnswerMade = test.IsAnswerMade ? true : null,
            })
        );
        package.NoteDifferenceIf(
            !problem.Tests.All(programs.CanCompare),
            "The format has one output validator, so other judges ignore a test's own comparison."
        );
    }

    private static string Number(int index, int count) => $"{index + 1}".PadLeft($"{count}".Length, '0');

    /// <summary>
    /// The format judges in the order of the names, so they get numbers unless they are in order already.
    /// </summary>
    private static List<string> InOrder(IEnumerable<string> wanted)
    {
        List<string> names = [.. wanted.Select(ExportedPackage.SafeName)];
        var willDo =
            names.Zip(names.Skip(1)).All(pair => string.CompareOrdinal(pair.First, pair.Second) < 0)
            && !names.Contains("test_group")
            && !names.Contains("testdata");
        return willDo ? names : [.. names.Select((name, index) => $"{Number(index, names.Count)}-{name}")];
    }

    /// <summary>In a <see cref="ScoreTree"/>, a group's own order of its tests can decide its score.</summary>
    private List<TestCase> MembersOf(Group group) =>
        problem.ScoreTree is null
            ? [.. problem.Tests.IntersectBy(group.Tests, test => test.Name)]
            : [.. group.Tests.Join(problem.Tests, name => name, test => test.Name, (_, test) => test)];

    /// <summary>
    /// A scored problem already needs every test to pass, so its all-or-nothing groups are exported as sums. A rule
    /// that the format lacks becomes the nearest one.
    /// </summary>
    private GroupRule RuleOf(Group group) =>
        IsUnbounded || (problem.Objective is not null && group.Rule == GroupRule.AllOrNothing)
            ? GroupRule.Share
            : group.Rule switch
            {
                GroupRule.Maximum => GroupRule.Share,
                GroupRule.Product => GroupRule.Minimum,
                var rule => rule,
            };

    private void AddSubtasks()
    {
        if (problem.Groups.Count > Subtask.Most)
        {
            throw ExportedPackage.Refusal($"It has more than {Subtask.Most} groups.");
        }

        var folders = problem
            .Groups.Select(group => group.Name)
            .Zip(InOrder(problem.Groups.Select(group => group.Name)), (name, folder) =>
                (name, $"{TestFolder.Secret}/{folder}")
            )
            .ToDictionary();
        package.AddYaml(
            $"{TestFolder.Secret}/{GroupFile}",
            new()
            {
                ["max_score"] = IsUnbounded
                    ? ModernScoring.Unbounded
                    : problem.Groups.Sum(group => (long)Math.Round(group.Points)),
                ["score_aggregation"] = "sum",
            }
        );
        foreach (var group in problem.Groups)
        {
            var members = MembersOf(group);
            var expressible = problem
                .Groups.TakeWhile(other => other != group)
                .Where(other => RuleOf(other) == GroupRule.AllOrNothing)
                .Select(other => other.Name)
                .Intersect(group.DependsOn)
                .ToList();
            AddGroup(
                folders[group.Name],
                group,
                members,
                new()
                {
                    ["max_score"] = IsUnbounded ? ModernScoring.Unbounded : (long)Math.Round(group.Points),
                    ["score_aggregation"] = Array
                        .Find(ModernScoring.Aggregations, known => known.Rule == RuleOf(group))
                        .Word,
                    ["require_pass"] = expressible.ConvertAll(name => folders[name]["data/".Length..]),
                }
            );
            List<string> needs = [.. group.DependsOn.Except(expressible).Select(name => folders[name])];
            package.Extras.Groups[folders[group.Name]] = package.Extras.Groups[folders[group.Name]] with
            {
                Points = IsUnbounded || !double.IsInteger(group.Points) ? group.Points : null,
                Rule = RuleOf(group) == group.Rule ? null : group.Rule,
                Needs = needs.Count > 0 ? needs : null,
            };
            package.NoteDifferenceIf(
                !IsUnbounded && !double.IsInteger(group.Points),
                "The format has whole points for a group, so other judges see them rounded."
            );
            package.NoteDifferenceIf(
                group.Rule is GroupRule.Maximum or GroupRule.Product,
                $"The format lacks the rule '{group.Rule.InWords()}', so other judges use '{RuleOf(group).InWords()}'."
            );
            package.NoteDifferenceIf(
                needs.Count > 0,
                "The format lets a group depend only on earlier all-or-nothing groups, "
                    + $"so other judges ignore a dependency of group '{group.Name}'."
            );
            package.NoteDifferenceIf(
                group.Rule == GroupRule.Share && members.DistinctBy(test => test.Points ?? 1).Count() > 1,
                "The format gives every test of a group the same weight."
            );
        }

        package.NoteDifferenceIf(
            IsUnbounded,
            "Other judges add up the raw "
                + $"values{(problem.Objective?.Better == Better.Lower ? ", and take the highest sum as the best although lower is better" : "")}."
        );
    }

    private void AddGroup(string folder, Group group, List<TestCase> members, Dictionary<string, object?> scoring)
    {
        scoring["full_feedback"] = group.Feedback == Feedback.Full ? true : null;
        AddTests(folder, members, InOrder(members.Select(test => test.Name)), group, scoring);
        package.Extras.Groups[folder] = new GroupExtra(group.Name, group.Feedback, group.Constraints)
        {
            Threshold = group.Threshold,
            Folder = group.Folder,
        };
    }

    /// <param name="settings">
    /// The folder's own, or null where it has no file of settings and each test states all of its own.
    /// </param>
    private void AddTests(
        string folder,
        List<TestCase> tests,
        IEnumerable<string> names,
        Group? group,
        Dictionary<string, object?>? settings
    )
    {
        var usual = new TestCase("", "", "");
        Dictionary<string, object?> common = ExportedPackage.Map(
            new(settings ?? [])
            {
                ["output_validator_args"] = programs.CheckerArguments(usual),
                ["input_validator_args"] = programs.ValidatorArguments(group, usual),
            }
        );
        if (settings is not null && tests.Count > 0 && common.Count > 0)
        {
            package.AddYaml($"{folder}/{GroupFile}", common);
        }

        foreach (var (test, name) in tests.Zip(names))
        {
            var stem = $"{folder}/{name}";
            stems[test.Name].Add(stem);
            package.AddBlob($"{stem}.in", test.Input);
            package.AddBlob($"{stem}.ans", test.Answer);
            package.AddFiles($"{stem}.files", test.Files ?? []);
            Dictionary<string, object?> own = ExportedPackage.Map(
                new()
                {
                    ["description"] = test.Note == "" ? null : test.Note,
                    ["args"] = test.Arguments,
                    ["input_validator_args"] =
                        settings is null || test.ValidatorArguments.Count > 0
                            ? programs.ValidatorArguments(group, test)
                            : null,
                }
            );

            // An empty list must be written too, because it overrides the folder's list.
            if (
                programs.CheckerArguments(test) is var arguments
                && (settings is null || !arguments.SequenceEqual(programs.CheckerArguments(usual)))
            )
            {
                own["output_validator_args"] = arguments;
            }

            if (own.Count > 0)
            {
                package.AddYaml($"{stem}.yaml", own);
            }

            if (folder == TestFolder.Sample)
            {
                AddShown(stem, test);
            }
        }
    }

    /// <summary>The format wants a download for whatever is shown in place of a sample's own file.</summary>
    private void AddShown(string stem, TestCase sample)
    {
        if (sample.Transcript is { } transcript)
        {
            package.AddBlob($"{stem}.interaction", transcript);
            package.AddText($"{stem}.in.download", "");
            package.AddText($"{stem}.ans.download", "");
            return;
        }

        foreach (
            var (extension, blob) in new[] { ("in", sample.ShownInput), ("ans", sample.ShownAnswer) }.Where(shown =>
                shown.Item2 is not null
            )
        )
        {
            package.AddBlob($"{stem}.{extension}.statement", blob!);
            package.AddBlob($"{stem}.{extension}.download", blob!);
        }
    }
}
