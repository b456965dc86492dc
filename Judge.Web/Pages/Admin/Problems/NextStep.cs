using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Web.Components;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>What an admin should do next with a problem, and on which tab.</summary>
internal sealed record NextStep(string Words, string Tab, string Link, NoticeKind Kind = NoticeKind.Info)
{
    /// <summary>Null if the problem has no unpublished changes.</summary>
    public static NextStep? Of(DraftState draft)
    {
        var problem = draft.Definition;
        var unanswered = problem.Unanswerable().Count;
        return !draft.HasChanges ? null
            : problem.Tests.Count == 0 && !problem.NeedsArranging()
                ? new("The problem needs tests.", "tests", "Add tests")
            : unanswered > 0
                ? new(
                    $"{Format.Count(unanswered, "test")} came without an answer. "
                        + "Add a right solution, and it makes the answers.",
                    "solutions",
                    "Add a solution"
                )
            : !draft.IsIncomplete && DefinitionRules.Flaws(problem).FirstOrDefault() is { } flaw
                ? new(flaw.Words, TabOf(flaw.Part), "Mend it", NoticeKind.Warning)
            : draft.UnexpectedSolutions is { Count: > 0 } missed
                ? new(
                    (
                        missed.Count == 1
                            ? "This jury solution does not get its"
                            : "These jury solutions do not get their"
                    ) + $" expected result: {DefinitionRules.Some(missed)}.",
                    "solutions",
                    "See why",
                    NoticeKind.Warning
                )
            : draft.Published is null && problem.Statements.Count == 0
                ? new("Write the statement, or upload it as a PDF. Then publish.", "statement", "Write the statement")
            : new(
                draft.Published is null
                    ? "Look over the groups and the limits, then publish."
                    : "The draft's changes count only once they are published.",
                "publish",
                "Review and publish"
            );
    }

    private static string TabOf(ProblemPart part) => EditorTabs.All.Single(tab => tab.Name == $"{part}").Path;
}
