using Judge.App.Permissions;
using Judge.Web.Pages.Submissions;

namespace Judge.Web.Pages.Contests;

/// <summary>Which of a contest's submissions are wanted.</summary>
/// <param name="Participant">The id of a row of the standings.</param>
/// <param name="Upsolver">The id of a row of the upsolving table, which is a user's.</param>
/// <param name="Mine">The reader's and their team's.</param>
internal sealed record ContestFilter(
    string? Problem = null,
    int? Participant = null,
    int? Upsolver = null,
    bool Mine = false
)
{
    public ListPart Within(ContestView view, Viewer viewer)
    {
        var team = view.Participant?.Id;
        return new ListPart(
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
