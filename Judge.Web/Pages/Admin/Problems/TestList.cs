using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// The tests that a query's <c>match</c> and <c>group</c> ask for, each with its place in the order of judging.
/// </summary>
internal sealed class TestList
{
    /// <summary>No group's name has a space.</summary>
    public const string NoGroup = "no group";

    private const string PageSize = "100";

    public TestList(DraftState draft, IQueryCollection query)
    {
        (Draft, Groups) = (draft, draft.Definition.GroupsByTest());
        var (match, group) = (query["match"].ToString(), query["group"].ToString());
        HashSet<string>? matched = null;
        try
        {
            matched = string.IsNullOrWhiteSpace(match) ? null : [.. TestPattern.Match(draft.Definition, match)];
        }
        catch (BadInputException refusal)
        {
            (matched, Miss) = ([], refusal.Message);
        }

        All =
        [
            .. draft
                .Definition.Tests.Select((test, index) => (Place: index + 1, Test: test))
                .Where(row => matched?.Contains(row.Test.Name) != false && IsIn(row.Test)),
        ];
        Page = Paging.Parse(query["page"], PageSize).Slice(All);

        bool IsIn(TestCase test) =>
            group == ""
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

    /// <summary>Why the pattern finds nothing.</summary>
    public string? Miss { get; }

    /// <summary>The selection of a form that was refused.</summary>
    public IReadOnlySet<string> Selected { get; init; } = new HashSet<string>();
}
