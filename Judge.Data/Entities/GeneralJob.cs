using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>A job of any kind that needs no table of its own. So a new kind of job needs no migration.</summary>
public sealed class GeneralJob : Job
{
    /// <summary>One of the names in <c>JobKinds</c>. It is stored, so such a name never changes.</summary>
    public required string Kind { get; set; }

    /// <summary>The problem that the job is about, if any. Deleting the problem deletes the job.</summary>
    public int? ProblemId { get; set; }

    /// <summary>The teacher whose allowances the job counts against, if any.</summary>
    public int? TeacherId { get; set; }

    /// <summary>Identifies what the job works on, in a form that its kind chooses.</summary>
    public string Key { get; set; } = "";

    /// <summary>What the job has found so far, in a form that its kind chooses.</summary>
    public string ReportJson { get; set; } = "{}";

    public override Topic Topic => Topic.Drafts;
}
