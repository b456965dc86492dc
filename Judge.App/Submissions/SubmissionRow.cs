using System.Text.Json.Serialization;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>A submission in brief, as one viewer may see it: a row of the list, and an item of the API's.</summary>
/// <param name="submission">With its user, problem, contest and participant loaded.</param>
public sealed class SubmissionRow(Submission submission, ResultSummary result, Viewer viewer)
{
    public long Id => submission.Id;

    public string User => submission.User.UserName!;

    public string Problem => submission.Problem.Slug;

    public string? Contest => submission.Contest?.Slug;

    public string Language => submission.Language;

    public DateTimeOffset SubmittedAt => submission.SubmittedAt;

    public JudgingStatus Status => result.Status;

    public Verdict? Verdict => result.Verdict;

    public double? Score => result.Score;

    public double MaxScore => result.MaxScore;

    public double? Objective => result.Objective;

    public long? CpuMs => (long?)result.Cpu?.TotalMilliseconds;

    public long? MemoryKb => result.Memory?.Kilobytes;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Frozen => result.Frozen;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Provisional => result.Provisional;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Upsolving => Marks.Upsolving;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Virtual => Marks.Virtual;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Unranked => Marks.Unranked;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Disqualified => Marks.Disqualified;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SetAside => Marks.SetAside;

    [JsonIgnore]
    public SubmissionMarks Marks { get; } = SubmissionMarks.Of(submission);

    [JsonIgnore]
    public int? ParticipantId => submission.ParticipantId;

    [JsonIgnore]
    public int UserId => submission.UserId;

    [JsonIgnore]
    public int ProblemId => submission.ProblemId;

    [JsonIgnore]
    public string ProblemTitle => submission.Problem.Title;

    /// <summary>The problem's page, inside the contest if the submission was made in one.</summary>
    [JsonIgnore]
    public string ProblemUrl => Contest is null ? $"/problems/{Problem}" : $"/contests/{Contest}/problems/{Problem}";

    /// <summary>Whether <see cref="ProblemUrl"/> is worth a link. A problem may have been hidden since.</summary>
    [JsonIgnore]
    public bool LinksProblem { get; init; }

    [JsonIgnore]
    public bool IsOwn => submission.UserId == viewer.UserId;
}
