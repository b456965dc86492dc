using System.Text;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// One form holds a page of groups and a new one. Whichever button sends it, all that was typed is saved.
/// </summary>
internal sealed class GroupsModel : DraftPage
{
    private const double MostPoints = Bounds.GroupPoints;

    private static readonly string[] StartsGroup = ["name", "points", "tests", "needs", "constraints"];

    public Paged<Group> Shown => field ??= Paging.Parse(Request.Query["page"]).Slice(Definition.Groups);

    /// <summary>
    /// Fields go by their group's name, not its place, which another admin may change. In hexadecimal, since a form's
    /// keys ignore case.
    /// </summary>
    public static string Key(string name, string? was) =>
        $"{name}-{Convert.ToHexString(Encoding.UTF8.GetBytes(was ?? ""))}";

    public static string OnOneLine(string text) => text.ReplaceLineEndings(" ").Trim();

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(problem =>
        {
            var kept = problem.DeleteGroup(Field("delete"));
            List<(string? Was, Group Group)> rows =
            [
                .. kept
                    .Groups.Where(group => Form["was"].Contains(group.Name))
                    .Select(group => ((string?)group.Name, Read(group.Name, group))),
            ];
            if (Field("add") != "" || Array.Exists(StartsGroup, name => Field(Key(name, null)) != ""))
            {
                rows.Add((null, Read(null, new Group { Name = problem.NextGroupName() })));
            }

            return kept.MoveGroup(Field("up"), -1).MoveGroup(Field("down"), 1).SetGroups(rows).NoWorseThan(problem);
        });

    private Group Read(string? was, Group group)
    {
        var name = Typed("name") == "" && was is null ? group.Name : Typed("name");
        return group with
        {
            Name = name,
            Points =
                Typed("points") == ""
                    ? 0
                    : Number(Key("points", was), $"The points of group '{name}'", 0, MostPoints, group.Points),
            Rule = Choice<GroupRule>(Key("rule", was)),
            Feedback = Choice<Feedback>(Key("feedback", was)),
            DependsOn = [.. TestPattern.Words(Typed("needs")).Except([Field("delete")])],
            Tests =
                Typed("tests") == TestPattern.Of(Definition, group.Tests) ? group.Tests : Match(name, Typed("tests")),
            Constraints =
                Typed("constraints") == OnOneLine(group.Constraints) ? group.Constraints : Typed("constraints"),
        };

        string Typed(string part) => Field(Key(part, was));
    }

    private List<string> Match(string group, string pattern)
    {
        try
        {
            return TestPattern.Match(Definition, pattern);
        }
        catch (BadInputException miss)
        {
            throw new BadInputException($"Group '{group}': {miss.Message}", miss);
        }
    }
}
