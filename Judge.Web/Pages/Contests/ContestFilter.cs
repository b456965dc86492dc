using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Submissions;

namespace Judge.Web.Pages.Contests;

/// <summary>Which of a contest's submissions are wanted.</summary>
/// <param name="Participant">The id of a participant.</param>
/// <param name="Upsolver">The id of a user whose upsolving is wanted.</param>
/// <param name="Mine">Only the submissions of the viewer and their team.</param>
internal sealed record ContestFilter(
    string? Problem = null,
    int? Participant = null,
    int? Upsolver = null,
    bool Mine = false
)
{
    public ListScope Within(ContestView view, Viewer viewer)
    {
        var team = view.Participant?.Id;
        return new ListScope(
            view.Contest.Id,
            Problem,
            this is { Participant: null, Upsolver: null, Mine: false }
                ? null
                : row =>
                    (Participant == null || row.ParticipantId == Participant)
                    && (Upsolver == null || (row.UserId == Upsolver && row.ParticipantId == null))
                    && (!Mine || row.UserId == viewer.UserId || (team != null && row.ParticipantId == team))
        );
    }
}
