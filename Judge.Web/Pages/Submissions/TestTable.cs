using Judge.App.Submissions;

namespace Judge.Web.Pages.Submissions;

/// <summary>What <c>_TestTable</c> shows: some of the tests of one group.</summary>
internal sealed record TestTable(TestColumns Columns, GroupReport Group, IReadOnlyList<TestReport> Rows);

/// <summary>What all tables of one submission's tests share, so that it is worked out once.</summary>
internal sealed class TestColumns(SubmissionView submission)
{
    private readonly Dictionary<string, double> weights = submission
        .Problem.Tests.Where(test => test.Points is not null)
        .ToDictionary(test => test.Name, test => test.Points!.Value);

    public SubmissionView Submission => submission;

    public bool HasPoints { get; } =
        submission.Report.Groups.Any(group => group.Tests.Any(test => test.Score is not null));

    public bool HasPicture { get; } = RunExcerpts.PainterOf(submission.Problem) is not null;

    public double WeightOf(TestReport test) => weights.GetValueOrDefault(test.Name, 1);
}
