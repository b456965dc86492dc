using Judge.App.Submissions;
using Judge.Core.Problems;
using Judge.Core.Tryouts;
using Judge.Data.Entities;

namespace Judge.App.Tryouts;

/// <summary>A trial run or a search, as one viewer may see it.</summary>
/// <param name="Problem">A slug.</param>
/// <param name="Definition">Of the revision that it ran against. It holds the hidden tests too.</param>
/// <param name="Report">Empty until it is done.</param>
public sealed record TryoutView(Tryout Row, string Problem, ProblemDefinition Definition, TryoutReport Report)
{
    public bool IsDone => Row.Status == JobStatus.Done;
}

/// <summary>The offer to search for an input that a rejected submission fails.</summary>
/// <param name="Latest">Null until somebody asks for a search.</param>
public sealed record SearchView(SubmissionRow Submission, TryoutView? Latest);
