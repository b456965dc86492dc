using System.Globalization;
using System.Text;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// One form holds a page of groups and a new one. Whichever button sends it, all that was typed is saved.
/// </summary>
internal sealed class GroupsModel : DraftPage
{
    public Paged<Group> Shown => field ??= Paging.Parse(PageNumber).Slice(Definition.Groups);

    /// <summary>
    /// The name of a group's field. It ends in the group's name and not its position, which another admin may change.
    /// That name is in hexadecimal, since the names of fields ignore case and those of groups do not.
    /// </summary>
    /// <param name="was">The group's stored name, or null for the new group.</param>
    public static string Key(string name, string? was) =>
        $"{name}-{Convert.ToHexString(Encoding.UTF8.GetBytes(was ?? ""))}";

    public IActionResult OnGet() => Page();

    /// <param name="was">The stored names of the groups on the page.</param>
    /// <param name="rounding">Sent if the form has the field for the decimals of a score.</param>
    public Task<IActionResult> OnPostAsync(
        [FromForm] string[] was,
        [FromForm] string? add,
        [FromForm] string? delete,
        [FromForm] string? up,
        [FromForm] string? down,
        [FromForm] string? flatten,
        [FromForm] string? rounding,
        [FromForm] string? decimals
    ) =>
        EditAsync(async () =>
        {
            var kept = Definition.DeleteGroup(delete ?? "") with
            {
                ScoreDecimals = rounding is null ? Definition.ScoreDecimals : ParseDecimals(decimals),
            };
            List<(string? Was, Group Group)> rows = [];
            foreach (var group in kept.Groups.Where(group => was.Contains(group.Name)))
            {
                var form = await BindGroupAsync(group.Name);
                RequireValidChoices();
                rows.Add((group.Name, form.ApplyTo(group, Definition, nameIfEmpty: "", delete)));
            }

            var newForm = await BindGroupAsync(null);
            if (add is not null || !newForm.IsBlank())
            {
                RequireValidChoices();
                var name = Definition.NextGroupName();
                rows.Add((null, newForm.ApplyTo(new Group { Name = name }, Definition, nameIfEmpty: name, delete)));
            }

            var edited = kept.MoveGroup(up ?? "", -1).MoveGroup(down ?? "", 1).SetGroups(rows);
            return (flatten is null ? edited : edited.ScoreByGroupRules()).RequireNoNewErrors(Definition);
        });

    public Task<IActionResult> OnPostSortAsync() => EditAsync(problem => problem.SortIntoGroups());

    private static int? ParseDecimals(string? typed) =>
        string.IsNullOrWhiteSpace(typed) ? null
        : int.TryParse(typed, CultureInfo.InvariantCulture, out var decimals) ? decimals
        : throw new BadInputException($"The decimals of a score must be a whole number, not '{typed.Trim()}'.");

    /// <summary>
    /// The framework tells models apart by a prefix, so it gets one group's fields without their suffix.
    /// </summary>
    private async Task<GroupForm> BindGroupAsync(string? was)
    {
        var suffix = Key("", was);
        var fields = SentFields
            .Where(sent => sent.Key.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            .ToDictionary(sent => sent.Key[..^suffix.Length], sent => sent.Value, StringComparer.OrdinalIgnoreCase);

        // Without their suffix all groups have the same keys, so an error could quote the previous group's value.
        ModelState.Clear();
        var form = new GroupForm();
        await TryUpdateModelAsync(
            form,
            "",
            new FormValueProvider(BindingSource.Form, new FormCollection(fields), CultureInfo.InvariantCulture)
        );
        return form;
    }
}
