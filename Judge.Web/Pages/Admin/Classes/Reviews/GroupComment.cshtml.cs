using Judge.App.Reviews;
using Judge.Core;
using Judge.Web.Components;
using Judge.Web.Pages.Admin.Classes.Assignments;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Reviews;

/// <summary>
/// One comment for all pupils of a group. It is not on the live page, where the group could change while the teacher
/// types. It goes to the submissions that this page listed.
/// </summary>
internal sealed class GroupCommentModel(MistakeReader reader, CommentPosting comments) : HomeworkPage
{
    [FromQuery]
    public string Problem { get; set; } = "";

    /// <summary>The id of one of the group's submissions.</summary>
    [FromQuery]
    public long With { get; set; }

    /// <summary>Null if that submission is no longer in a group.</summary>
    public SharedMistake? Mistake { get; private set; }

    public string BackUrl => MistakesModel.UrlOf(Homework.Id, Uri.EscapeDataString(Problem ?? ""));

    public async Task<IActionResult> OnGetAsync()
    {
        if (await reader.ReadAsync(Homework, Problem ?? "") is not { } view)
        {
            return NotFound();
        }

        Mistake = view.Groups.FirstOrDefault(group => group.Pupils.Any(pupil => pupil.SubmissionId == With));
        return Page();
    }

    public async Task<IActionResult> OnPostAsync(long[] to, string? text)
    {
        var count = await comments.AddToAllAsync(Homework, to, text);
        this.Confirm($"Sent the comment to {Format.Count(count, "pupil")}.");
        return LocalRedirect(BackUrl);
    }
}
