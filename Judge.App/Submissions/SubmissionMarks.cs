using Judge.Core.Standings;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>Why a submission that was made in a contest does not count there as an ordinary one.</summary>
public sealed record SubmissionMarks(bool Upsolving, bool Virtual, bool Unranked, bool Disqualified, bool SetAside)
{
    /// <summary>The words for badges. They are empty for practice, and for an ordinary contest submission.</summary>
    public IEnumerable<string> Words => All.Where(mark => mark.Holds).Select(mark => mark.Word);

    /// <summary>What the marks mean for this submission, or null if it has none.</summary>
    public string? Explanation => All.LastOrDefault(mark => mark.Holds).Meaning;

    // Each mark outweighs those before it.
    private (bool Holds, string Word, string? Meaning)[] All =>
        [
            (
                Upsolving,
                "upsolving",
                "This is upsolving: it came after the end, and counts only in the upsolving table."
            ),
            (Virtual, "virtual", "This was sent in a virtual contest, and does not count in the official table."),
            (
                Unranked,
                "unranked",
                "Its participant is unranked, so it earns no rank and sets no record in the contest."
            ),
            (Disqualified, "disqualified", "Its participant is disqualified, so it does not count."),
            (SetAside, "set aside", "The jury has set this submission aside, so it does not count."),
        ];

    /// <param name="submission">With its participant loaded.</param>
    public static SubmissionMarks Of(Submission submission) =>
        new(
            submission is { ContestId: not null, ParticipantId: null },
            submission.Participant?.IsVirtual == true,
            submission.Participant?.Status == ParticipantStatus.Unranked,
            submission.Participant?.Status == ParticipantStatus.Disqualified,
            submission.IsSetAside
        );
}
