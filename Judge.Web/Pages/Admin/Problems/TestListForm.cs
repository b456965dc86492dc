using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>The form around the list of tests: it moves one test, or applies an operation to those selected.</summary>
internal sealed class TestListForm
{
    public string? Up { get; init; }

    public string? Down { get; init; }

    /// <summary>One of the values of <see cref="Operations"/>.</summary>
    public string? Do { get; init; }

    public string? Place { get; init; }

    /// <summary>The group's name, where the problem has too many groups to offer an operation for each.</summary>
    public string? Target { get; init; }

    /// <summary>The names of the ticked tests.</summary>
    public string[] Tests { get; init; } = [];

    /// <summary>"yes" selects every test that the list's filters match, on all of its pages.</summary>
    public string? All { get; init; }

    public static IEnumerable<(string Value, string Words)> Operations(ProblemDefinition problem) =>
        [
            ("", "With the selected tests…"),
            ("sample", "Mark as samples"),
            ("hide", "Mark as hidden"),
            ("move", "Move to a place"),
            ("answer", "Have the reference solution make their answers"),
            ("delete", "Delete"),
            ("group", "Add to a new group"),
            .. GroupOperations(problem, "add", "Add to"),
            .. GroupOperations(problem, "remove", "Remove from"),
        ];

    public static bool AsksForGroup(ProblemDefinition problem) => problem.Groups.Count > Bounds.GroupsOnPage;

    public ProblemDefinition ApplyTo(ProblemDefinition problem, TestList list) =>
        Up is not null ? problem.MoveTest(Up, -1)
        : Down is not null ? problem.MoveTest(Down, 1)
        : ApplyOperation(
            problem,
            [.. list.All.Select(row => row.Test.Name).Where(name => All == "yes" || Tests.Contains(name))]
        );

    private static IEnumerable<(string, string)> GroupOperations(
        ProblemDefinition problem,
        string value,
        string words
    ) =>
        AsksForGroup(problem)
            ? [(value, $"{words} the group named…")]
            : problem.Groups.Select(group => ($"{value}:{group.Name}", $"{words} group {group.Name}"));

    private string TargetIn(ProblemDefinition problem) =>
        problem.Groups.FirstOrDefault(group => group.Name == Target?.Trim())?.Name
        ?? throw new BadInputException($"There is no group '{Target}'. Type the name of one from the Groups tab.");

    private ProblemDefinition ApplyOperation(ProblemDefinition problem, List<string> selected)
    {
        var names =
            selected.Count > 0
                ? selected.ToHashSet()
                : throw new BadInputException("No test is selected. Tick some first.");
        return Do?.Split(':', 2) switch
        {
            ["sample"] => problem.MarkSamples(names, isSample: true),
            ["hide"] => problem.MarkSamples(names, isSample: false),
            ["move"] => problem.MoveTests(names, (int)TypedNumber.Parse(Place, "The place", 1, problem.Tests.Count)),
            ["answer"] => problem.DropAnswers(names),
            ["delete"] => problem.DeleteTests(names),
            ["group"] => problem.AddToGroup(problem.NextGroupName(), selected),
            ["add", var group] => problem.AddToGroup(group, selected).RequireNoNewErrors(problem),
            ["remove", var group] => problem.RemoveFromGroup(group, selected).RequireNoNewErrors(problem),
            ["add"] => problem.AddToGroup(TargetIn(problem), selected).RequireNoNewErrors(problem),
            ["remove"] => problem.RemoveFromGroup(TargetIn(problem), selected).RequireNoNewErrors(problem),
            _ => throw new BadInputException("Choose what to do with the selected tests."),
        };
    }
}
