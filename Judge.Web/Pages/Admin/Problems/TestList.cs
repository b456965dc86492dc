using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// The tests that match a pattern of names and a group, each with its place in the order of judging.
/// </summary>
internal sealed class TestList
{
    /// <summary>The filter for tests in no group. It cannot be a group's name, since it has a space.</summary>
    public const string NoGroup = "no group";

    private const string PageSize = "100";

    public TestList(DraftState draft, string? match, string? group, string? page)
    {
        (Draft, Groups) = (draft, draft.Definition.GroupsByTest());
        HashSet<string>? matched = null;
        try
        {
            matched = string.IsNullOrWhiteSpace(match) ? null : [.. TestPattern.Match(draft.Definition, match)];
        }
        catch (BadInputException refusal)
        {
            (matched, PatternError) = ([], refusal.Message);
        }

        All =
        [
            .. draft
                .Definition.Tests.Select((test, index) => (Place: index + 1, Test: test))
                .Where(row => matched?.Contains(row.Test.Name) != false && IsIn(row.Test)),
        ];
        Page = Paging.Parse(page, PageSize).Slice(All);

        bool IsIn(TestCase test) =>
            group is null
            || (
                group == NoGroup
                    ? !Groups.Contains(test.Name) && !test.IsSample
                    : Groups[test.Name].Any(one => one.Name == group)
            );
    }

    public DraftState Draft { get; }

    public ILookup<string, Group> Groups { get; }

    public IReadOnlyList<(int Place, TestCase Test)> All { get; }

    public Paged<(int Place, TestCase Test)> Page { get; }

    /// <summary>Why the pattern matches no test.</summary>
    public string? PatternError { get; }

    /// <summary>The tests to tick again after their form was refused.</summary>
    public IReadOnlySet<string> Selected { get; init; } = new HashSet<string>();
}
