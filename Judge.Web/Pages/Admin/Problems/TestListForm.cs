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
            .. problem.Groups.Select(group => ($"add:{group.Name}", $"Add to group {group.Name}")),
            .. problem.Groups.Select(group => ($"remove:{group.Name}", $"Remove from group {group.Name}")),
        ];

    public ProblemDefinition ApplyTo(ProblemDefinition problem, TestList list) =>
        Up is not null ? problem.MoveTest(Up, -1)
        : Down is not null ? problem.MoveTest(Down, 1)
        : ApplyOperation(
            problem,
            [.. list.All.Select(row => row.Test.Name).Where(name => All == "yes" || Tests.Contains(name))]
        );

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
            _ => throw new BadInputException("Choose what to do with the selected tests."),
        };
    }
}
