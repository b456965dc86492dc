using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Support;

/// <summary>Results of particular kinds, on top of <see cref="Seeding"/>.</summary>
public static class ResultSeeding
{
    /// <summary>A problem whose points are relative to the lowest cost. The reference's is 200.</summary>
    public static Task<Problem> AddScoredProblemAsync(this RunningSite site) =>
        site.AddProblemAsync(problem =>
            problem with
            {
                Checker = new CheckerChoice { Kind = CheckerKind.BuiltIn, Name = "cluster" },
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 200 },
            }
        );

    public static Task<Submission> AddCostAsync(this RunningSite site, User author, Problem problem, double cost) =>
        site.AddSubmissionAsync(author, problem, test => test with { CaseObjectives = [cost] });

    /// <summary>A submission that prints this on every test, and gets WA with this message.</summary>
    public static Task<Submission> AddWrongOutputAsync(
        this RunningSite site,
        User author,
        Problem problem,
        string output,
        string message
    )
    {
        var blob = site.AddBlob(output);
        return site.AddSubmissionAsync(author, problem, test =>
            test with
            {
                Verdict = Verdict.WA,
                Output = blob,
                Message = message,
            }
        );
    }

    /// <summary>
    /// An accepted submission to a built-in problem. On the samples its output is the jury's, and was kept.
    /// </summary>
    public static async Task<Submission> AddSampleOutputsAsync(this RunningSite site, User author, string slug)
    {
        var problem = await site.WithDbAsync(db =>
            db.Problems.Include(row => row.Revision).SingleAsync(row => row.Slug == slug)
        );
        var answers = ProblemDefinition
            .FromJson(problem.Revision!.DefinitionJson)
            .Samples.ToDictionary(test => test.Name, test => test.Answer);
        return await site.AddSubmissionAsync(author, problem, test =>
            test with
            {
                Output = answers.GetValueOrDefault(test.Test),
            }
        );
    }
}
