using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Notifications;

namespace Judge.Data.Entities;

/// <summary>
/// Stored by number. All but a first judging queue behind live submissions. Only those up to <see cref="Rejudge"/> can
/// become a submission's result.
/// </summary>
public enum JudgingReason
{
    Submitted = 0,
    Rejudge = 1,

    /// <summary>Against a revision that is not published. A worker never makes it the one that counts.</summary>
    Preview = 2,

    /// <summary>On the tests of a final ranking. It counts in that contest's standings, and nowhere else.</summary>
    Final = 3,
}

/// <summary>
/// One judging of a submission against one revision. It is the unit of the queue, and a submission's judgings are its
/// history.
/// </summary>
public sealed class Judging : RevisionJob
{
    public long SubmissionId { get; set; }

    public Submission Submission { get; set; } = null!;

    public JudgingReason Reason { get; set; }

    /// <summary>Compile and run afresh, where otherwise every earlier result that still holds is taken over.</summary>
    public bool RunsEverything { get; set; }

    public DateTimeOffset? FinishedAt { get; set; }

    /// <summary>Null until the judging is done.</summary>
    public Verdict? Verdict { get; set; }

    /// <summary>Before any scaling to the best raw value: show it through <see cref="RelativePoints"/>.</summary>
    public double Score { get; set; }

    public double MaxScore { get; set; }

    public double? Objective { get; set; }

    /// <summary>The subtasks' results, so that tables need not read test results.</summary>
    public IReadOnlyList<GroupScore> GroupScores { get; set; } = [];

    /// <summary>The most that any test took.</summary>
    public TimeSpan Cpu { get; set; }

    /// <inheritdoc cref="Cpu"/>
    public ByteSize Memory { get; set; }

    public TimeSpan CompileTime { get; set; }

    public string CompileLog { get; set; } = "";

    /// <summary>Advice on the source, such as on a habit from another judge.</summary>
    public List<string> Warnings { get; set; } = [];

    /// <summary>How many tests really ran, as opposed to being taken over from an earlier judging.</summary>
    public int Runs { get; set; }

    /// <summary>Skipped tests have no row.</summary>
    public List<TestResult> Tests { get; set; } = [];

    public override Topic Topic => Topic.Submission(SubmissionId);

    /// <summary>
    /// One score for each of <see cref="ProblemDefinition.JudgedGroups"/>. They follow from the test results, which
    /// must be loaded, except that what a scorer said can only be read from <see cref="GroupScores"/>.
    /// </summary>
    public IEnumerable<GroupScore> GroupsOn(ProblemDefinition problem) =>
        Scorecard
            .Of(problem, Tests)
            .Groups.Select(group =>
                problem.ScoreTree is null ? group : GroupScores.FirstOrDefault(one => one.Name == group.Name, group)
            );
}
