using Judge.App.Submissions;
using Judge.Core.Mistakes;
using Judge.Core.Problems;
using Judge.Data.Entities;

namespace Judge.App.Reviews;

/// <summary>The mistakes of a class on one problem of a homework.</summary>
/// <param name="Problems">All of the homework's, for choosing another.</param>
/// <param name="Groups">The largest first.</param>
public sealed record MistakesView(
    Homework Homework,
    IReadOnlyList<ProblemStanding> Problems,
    ProblemStanding Shown,
    IReadOnlyList<SharedMistake> Groups
)
{
    /// <summary>Whether it is for pupils' eyes, and so holds nothing of the hidden tests.</summary>
    public bool IsForClass { get; init; }

    public bool IsSearching { get; init; }

    /// <summary>Why no small inputs are sought.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The ids of the shown submissions that have a comment.</summary>
    public IReadOnlySet<long> Commented { get; init; } = new HashSet<long>();
}

/// <param name="Pupils">By name.</param>
/// <param name="Example">Null if no input that they fail is known, or none may be shown.</param>
public sealed record SharedMistake(MistakeGroup Group, IReadOnlyList<PupilStanding> Pupils, FailedRun? Example)
{
    /// <summary>What a search said that found nothing for one of them.</summary>
    public string? Fruitless { get; init; }

    /// <summary>Whether the problem's tests or limits have changed since some of them were judged.</summary>
    public bool IsStale { get; init; }
}

/// <summary>One member's run on an input that it fails.</summary>
/// <param name="Test">It has its files. Its name is empty for an input that is no test.</param>
/// <param name="Failing">How many members were run on the input and failed it.</param>
public sealed record FailedRun(
    long SubmissionId,
    string Language,
    ProblemDefinition Problem,
    TestReport Test,
    int Failing
)
{
    /// <summary>Whether a search found it. Otherwise it is a test from the submission's own result.</summary>
    public bool IsFound { get; init; }

    /// <summary>For a find: how many members fail it with the same verdict and output.</summary>
    public int Alike { get; init; }

    /// <inheritdoc cref="Trial.IsCut"/>
    public bool IsCut { get; init; }

    public bool IsSample => Problem.Samples.Any(sample => sample.Name == Test.Name);
}
