using Judge.Core.Diagnostics;
using Judge.Core.Tryouts;
using Judge.Data.Entities;
using Judge.Web.Pages.Submissions;

namespace Judge.Web.Pages.Tryouts;

/// <summary>A trial run or a search, as one viewer may see it.</summary>
/// <param name="Problem">A slug.</param>
/// <param name="Report">Empty until it is done.</param>
/// <param name="Runs">One for each of the report's inputs.</param>
internal sealed record TryoutView(
    Tryout Row,
    string Problem,
    TryoutReport Report,
    OwnSource Source,
    IReadOnlyList<ShownRun> Runs
)
{
    public bool IsDone => Row.Status == JobStatus.Done;

    /// <summary>What a scored problem calls its raw value.</summary>
    public string? Objective { get; init; }
}

/// <summary>The part of a rejected submission's page that seeks a failing input.</summary>
/// <param name="Latest">Null until somebody asks.</param>
internal sealed record SearchView(SubmissionRow Submission, TryoutView? Latest);
