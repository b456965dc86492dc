using System.Linq.Expressions;
using Judge.Data.Entities;

namespace Judge.App.Jobs;

/// <summary>Every kind of job. The workers, the admin's overview and the metrics all read this list.</summary>
public static class JobKinds
{
    /// <summary>The two values of <see cref="GeneralJob.Kind"/> that make up <see cref="Draft"/>.</summary>
    public const string DraftCompletion = "completion",
        DraftSolutions = "solutions";

    public static readonly JobKind<Judging> Submission = new(
        "submission",
        "Submissions",
        job => job.Reason == JudgingReason.Submitted,
        job => $"Submission {job.SubmissionId}"
    );

    public static readonly JobKind<Tryout> TrialRun = new(
        "trial_run",
        "Trial runs",
        job => job.Kind != TryoutKind.Search,
        job => $"Trial run {job.Id}"
    );

    public static readonly JobKind<Tryout> Search = new(
        "search",
        "Searches for a failing input",
        job => job.Kind == TryoutKind.Search,
        job => $"Search on submission {job.SubmissionId}"
    )
    {
        Share = 0.5,
    };

    public static readonly JobKind<GeneralJob> Draft = new(
        "draft",
        "Work on drafts",
        job => job.Kind == DraftCompletion || job.Kind == DraftSolutions,
        job => $"Draft of problem {job.ProblemId}: {job.Kind}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<Judging> Rejudge = new(
        "rejudge",
        "Rejudges",
        job => job.Reason == JudgingReason.Rejudge,
        job => $"Rejudge of submission {job.SubmissionId}"
    );

    public static readonly JobKind<Judging> Preview = new(
        "preview",
        "Previews",
        job => job.Reason == JudgingReason.Preview,
        job => $"Preview of submission {job.SubmissionId}"
    );

    public static readonly JobKind<GeneralJob> TestGeneration = new(
        "test_generation",
        "Generation of built-in tests",
        Named("test_generation"),
        _ => "Generation of built-in tests"
    );

    public static readonly JobKind<GeneralJob> Upload = new("upload", "Uploads", Named("upload"), job =>
        $"Upload {job.Id}"
    )
    {
        RunsOnSite = true,
    };

    public static readonly JobKind<GeneralJob> Audit = new("audit", "Audits", Named("audit"), job =>
        $"Audit of problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<GeneralJob> Reseed = new("reseed", "Reseeding", Named("reseed"), job =>
        $"Reseeding of problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<GeneralJob> FinalTests = new(
        "final_tests",
        "Tests of final rankings",
        Named("final_tests"),
        job => $"Final tests of problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<Judging> Final = new(
        "final",
        "Final rankings",
        job => job.Reason == JudgingReason.Final,
        job => $"Final ranking of submission {job.SubmissionId}"
    );

    public static readonly JobKind<GeneralJob> PublicInputs = new(
        "public_inputs",
        "Downloads of public inputs",
        Named("public_inputs"),
        job => $"Public inputs of problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<GeneralJob> Gallery = new("gallery", "Galleries", Named("gallery"), job =>
        $"Gallery of problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<GeneralJob> Mistakes = new(
        "mistakes",
        "Small inputs for classes' mistakes",
        Named("mistakes"),
        job => $"Mistakes in homework {job.Key}, on problem {job.ProblemId}"
    )
    {
        Share = 0,
    };

    public static readonly JobKind<GeneralJob> Similarity = new(
        "similarity",
        "Comparisons of sources",
        Named("similarity"),
        job => $"Similarity in {job.Key}"
    )
    {
        Share = 0,
    };

    /// <summary>In order of priority: a free worker takes a job of the first kind that has one waiting.</summary>
    public static readonly IReadOnlyList<JobKind> All =
    [
        Submission,
        TrialRun,
        Search,
        Draft,
        Reseed,
        PublicInputs,
        FinalTests,
        Rejudge,
        Final,
        Preview,
        Mistakes,
        Similarity,
        Gallery,
        TestGeneration,
        Upload,
        Audit,
    ];

    /// <summary>The kinds whose author is waiting at a page. They never wait long behind a long judging.</summary>
    public static readonly IReadOnlyList<JobKind> Awaited = [Submission, TrialRun, Search];

    private static Expression<Func<GeneralJob, bool>> Named(string kind) => job => job.Kind == kind;
}
