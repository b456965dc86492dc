using Judge.App.ContestApi;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core.Languages;
using Judge.Web.Authorization;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Clients;

/// <summary>
/// What DOMjudge's <c>submit</c> calls. It gets the objects of the Contest API, but only those that its user can submit
/// to, and under their whole slugs.
/// </summary>
internal static class DomjudgeRoutes
{
    public const string Root = ApiPaths.Domjudge;

    /// <summary>The client submits only to contests, so practice poses as one. No slug has an underscore.</summary>
    private const string Practice = "_practice";

    public static void MapDomjudge(this IEndpointRouteBuilder app)
    {
        var domjudge = app.MapGroup(Root).ExcludeFromDescription();
        domjudge
            .MapGet("/team/submission/{id:long}", (long id) => Results.LocalRedirect($"/submissions/{id}"))
            .OpenToVisitors();
        var contests = domjudge.MapGroup("/api/contests").RequireAuthorization(Policies.SignedIn);
        contests.MapGet("", ListContestsAsync);
        contests.MapGet("/{slug}/languages", ListLanguages);
        contests.MapGet("/{slug}/problems", ListProblemsAsync);
        contests.MapPost("/{slug}/submissions", SubmitAsync).TakingLargeBodies();
    }

    /// <summary>
    /// Lists only the contests that take submissions now, because the client makes its user choose among all that are
    /// listed.
    /// </summary>
    private static async Task<IResult> ListContestsAsync(SubmissionTargets targets)
    {
        var running = (await targets.ContestsAsync()).Select(row => new ContestEntry(row.Slug, row.Slug, row.Title));
        return Results.Json(running.Append(new ContestEntry(Practice, "practice", "Practice")), ApiJson.Options);
    }

    private static IResult ListLanguages(OfferedLanguages languages) =>
        Results.Json(languages.All.Select(ApiLanguage.Of), ApiJson.Options);

    private static async Task<IResult> ListProblemsAsync(
        string slug,
        ProblemList problems,
        SubmissionTargets targets
    ) =>
        Results.Json(
            slug == Practice
                ? (await problems.PracticeTitlesAsync()).Select(row => new ApiProblem(row.Slug, row.Slug, row.Title))
                : (await targets.ProblemsAsync(slug)).Select(entry => new ApiProblem(
                    entry.Problem.Slug,
                    entry.Label,
                    entry.Problem.Title
                )),
            ApiJson.Options
        );

    private static async Task<IResult> SubmitAsync(
        string slug,
        HttpRequest request,
        Visibility visibility,
        SubmissionIntake intake
    )
    {
        var form = await ClientForm.ReadAsync(request);
        var submission = await intake.ReceiveAsync(
            visibility,
            form["problem"],
            form["language"],
            form.OnlyFile("code[]"),
            slug == Practice ? null : slug
        );

        return Results.Json(
            new ApiSubmission($"{submission.Id}", form["problem"]!, submission.Language, submission.SubmittedAt),
            ApiJson.Options
        );
    }

    private sealed record ContestEntry(string Id, string Shortname, string Name) : ApiContest(Id, Name);
}
