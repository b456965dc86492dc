using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Programs;
using Judge.Packages.Reading;
using Group = Judge.Core.Problems.Group;

namespace Judge.Packages.Cms;

/// <summary>A CMS task's tests and subtasks, from <c>gen/GEN</c> or from the score type in <c>task.yaml</c>.</summary>
internal sealed class TaskTests(ImportContext context, YamlValue task, TaskPrograms programs)
{
    private const string Script = "gen/GEN",
        Copy = "COPY:",
        Subtask = "ST:";
    private const int MostTests = Bounds.PackageTests,
        MostSubtasks = Bounds.PackageGroups;

    /// <summary>For each test of the script: its generator's arguments, or the file that it copies.</summary>
    private readonly List<(string Arguments, string? Copied)> lines = [];
    private readonly List<(double Points, int Start)> subtasks = [];
    private JuryProgram? generator;

    public ProblemDefinition Add(ProblemDefinition problem)
    {
        var overridden =
            task.Optional("score_type") is not null
            && task.Optional("score_type_parameters") is not null
            && task.Optional("n_input") is not null;
        if (!overridden && (task.Optional("score_type") ?? task.Optional("score_type_parameters")) is not null)
        {
            context.LeftOut(
                "the score type",
                "CMS reads it only where score_type, score_type_parameters and n_input are all given."
            );
        }

        var hasScript = context.Package.Has(Script) || context.Package.BrokenLinks.Contains(Script);
        if (hasScript)
        {
            ReadScript();
        }

        var count = overridden || !hasScript ? task["n_input"].AsInteger(1, MostTests) : lines.Count;
        if (
            count is 0 or > MostTests
            || (task.Optional("n_input") is { } stated && stated.AsInteger(0, MostTests) != count)
        )
        {
            throw ImportContext.Refusal(
                Script,
                $"It lists {count} tests. "
                    + $"That must be from 1 to {MostTests:N0}, and agree with n_input in {CmsPackage.File}."
            );
        }

        List<TestCase> tests = [.. Enumerable.Range(0, count).Select(ReadTest)];
        List<string> names = [.. tests.Select(test => test.Name)];
        var partial = problem.Interactor is not null || problem.Checker.Kind == CheckerKind.Uploaded;
        var groups =
            overridden ? Declared(names, partial)
            : subtasks.Count == 0 ? [Sum(task.Optional("total_value")?.AsNumber(0, 1e9) ?? 100, names)]
            :
            [
                .. subtasks.Select(
                    (subtask, index) =>
                        Least(
                            index,
                            subtask.Points,
                            names[subtask.Start..(index + 1 < subtasks.Count ? subtasks[index + 1].Start : count)],
                            partial
                        )
                ),
            ];
        if (tests.Count(test => !test.HasInput || !test.HasAnswer) is > 0 and var unmade)
        {
            context.Repaired(
                $"{unmade} tests",
                "A missing input is made by the generator, and a missing output by the solution."
            );
        }

        return problem with
        {
            Tests = tests,
            Groups = groups,
            Generators = generator is null ? [] : [generator],
        };
    }

    private static List<string> Matching(YamlValue pattern, List<string> names)
    {
        try
        {
            var regex = new Regex($@"\A(?:{pattern.AsText()})", RegexOptions.None, TimeSpan.FromSeconds(1));
            return names.FindAll(regex.IsMatch);
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            throw pattern.Error(
                $"'{pattern.AsText()}' is neither a number of tests nor a regular expression that can be used."
            );
        }
    }

    private void ReadScript()
    {
        foreach (var (index, line) in context.Package.ReadText(Script).Split('\n').Index())
        {
            var parts = line.Split('#', 2, StringSplitOptions.TrimEntries);
            var (arguments, comment, place) = (
                parts[0],
                parts.ElementAtOrDefault(1) ?? "",
                $"line {index + 1} of {Script}"
            );
            var (copies, starts) = (
                comment.StartsWith(Copy, StringComparison.Ordinal),
                comment.StartsWith(Subtask, StringComparison.Ordinal)
            );
            if (arguments != "" && (copies || starts))
            {
                throw ImportContext.Refusal(place, "It has both a test and a command. Give each a line of its own.");
            }

            if (starts)
            {
                subtasks.Add(
                    subtasks.Count == 0 && lines.Count > 0
                        ? throw ImportContext.Refusal(
                            place,
                            "Tests come before this first subtask. Start a subtask above them."
                        )
                    : double.TryParse(comment[Subtask.Length..], out var points) && points is >= 0 and <= 1e9
                        ? (points, lines.Count)
                    : throw ImportContext.Refusal(place, "A subtask starts with its points, as in '#ST: 20'.")
                );
            }
            else if (arguments != "" || copies)
            {
                lines.Add((arguments, copies ? comment[Copy.Length..].Trim() : null));
            }
        }
    }

    private TestCase ReadTest(int number)
    {
        var (input, (arguments, copied)) = ($"input/input{number}.txt", lines.ElementAtOrDefault(number));
        var test = new TestCase($"{number:000}", "", context.StageIfPresent($"output/output{number}.txt"));
        return context.Package.Has(input) || number >= lines.Count ? test with { Input = context.StageTestFile(input) }
            : copied is not null
                ? test with
                {
                    Input = context.StageTestFile(
                        copied.StartsWith("./", StringComparison.Ordinal) ? copied[2..] : copied
                    ),
                }
            : (generator ??= programs.Generator()) is { } program
                ? test with
                {
                    Generation = new Generation(program.Name, CommandWords.Of(arguments, $"test {test.Name}")),
                }
            : throw ImportContext.Refusal(
                $"test {test.Name}",
                $"There is no {input}, and no gen/generator.* to make it."
            );
    }

    private List<Group> Declared(List<string> names, bool partial)
    {
        var (type, parameters) = (task["score_type"].AsText(), task["score_type_parameters"]);
        if (type == "Sum")
        {
            return [Sum(Math.Round(parameters.AsNumber(0, 1e9) * names.Count, 9), names)];
        }

        // Where every outcome is 0 or 1, the product is the minimum.
        if (type != "GroupMin" && (type != "GroupMul" || partial))
        {
            throw ImportContext.Refusal(
                $"the score type '{type}'",
                "A subtask here earns the sum or the minimum of its tests' outcomes."
            );
        }

        var (ordered, used) = (names.Order(StringComparer.Ordinal).ToList(), 0);
        return
        [
            .. parameters
                .AsList()
                .Select(
                    (entry, index) =>
                    {
                        var (points, tests) =
                            entry.IsMap ? (entry["max_score"], entry["testcases"])
                            : entry.AsList() is [var first, var second, ..] ? (first, second)
                            : throw entry.Error("a subtask is its points and its tests, as in [20, 5].");
                        return Least(index, points.AsNumber(0, 1e9), [.. Members(tests).Distinct()], partial);
                    }
                ),
        ];

        // A number is a count of tests, unless it has a leading zero, as the names of the first hundred tests do.
        IEnumerable<string> Members(YamlValue tests) =>
            tests.IsList ? tests.AsTexts()
            : tests.AsText() is not ['0', _, ..] && int.TryParse(tests.AsText(), out _)
                ? ordered[used..(used += tests.AsInteger(0, ordered.Count - used))]
            : Matching(tests, ordered);
    }

    private Group Sum(double points, List<string> tests)
    {
        context.Taken($"{tests.Count} tests", $"They share {points:0.##} points equally.");
        return new Group
        {
            Name = "tests",
            Points = points,
            Rule = GroupRule.Share,
            Feedback = Feedback.EveryTest,
            Tests = tests,
        };
    }

    private Group Least(int index, double points, List<string> tests, bool partial)
    {
        if (tests.Count == 0 || index == MostSubtasks)
        {
            throw ImportContext.Refusal(
                $"subtask {index + 1}",
                $"A task has at most {MostSubtasks} subtasks, and each has a test."
            );
        }

        context.Taken(
            $"subtask {index + 1}",
            $"{points:0.##} points for {tests.Count} tests, "
                + $"{(partial ? "times the least credit among them" : "all or nothing")}."
        );
        var feedback = task.Optional("feedback_level")?.AsText() == "full" ? Feedback.EveryTest : Feedback.FirstFailure;
        return new Group
        {
            Name = $"{index + 1}",
            Points = points,
            Rule = partial ? GroupRule.Minimum : GroupRule.AllOrNothing,
            Feedback = feedback,
            Tests = tests,
        };
    }
}
