using System.Linq.Expressions;
using Judge.Core.Access;
using Judge.Core.Submissions;

namespace Judge.Web.Pages.Contests;

/// <summary>Which of a contest's submissions are wanted.</summary>
/// <param name="Participant">The id of a row of the standings.</param>
/// <param name="Upsolver">The id of a row of the upsolving table, which is a user's.</param>
/// <param name="Mine">The reader's and their team's.</param>
internal sealed record ContestFilter(string? Problem = null, int? Participant = null, int? Upsolver = null, bool Mine = false)
{
    public Expression<Func<Submission, bool>> Within(ContestView view, Viewer viewer)
    {
        var (contestId, team) = (view.Contest.Id, view.Participant?.Id);
        return row => row.ContestId == contestId
            && (Problem == null || row.Problem.Slug == Problem)
            && (Participant == null || row.ParticipantId == Participant)
            && (Upsolver == null || (row.UserId == Upsolver && row.ParticipantId == null))
            && (!Mine || row.UserId == viewer.UserId || (team != null && row.ParticipantId == team));
    }
}
