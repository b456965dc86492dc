using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Web.Authorization;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Clients;

/// <summary>The three addresses that Kattis's <c>submit.py</c> calls.</summary>
internal static class KattisRoutes
{
    public const string Root = ApiPaths.Kattis;

    public static void MapKattis(this IEndpointRouteBuilder app)
    {
        var kattis = app.MapGroup(Root).ExcludeFromDescription();
        kattis.MapPost("/login", LoginAsync).OpenToVisitors();
        kattis.MapPost("/submit", SubmitAsync).RequireAuthorization(Policies.SignedIn).TakingLargeBodies();
        kattis.MapGet("/submissions/{id:long}", StatusAsync).AllowAnonymous();
    }

    private static async Task<string> LoginAsync(HttpRequest request, ClientAuthentication caller)
    {
        var form = await ClientForm.ReadAsync(request);
        await caller.StartSessionAsync(request.HttpContext, form["user"], form["token"] ?? form["password"]);
        return "Login successful.";
    }

    private static async Task<string> SubmitAsync(
        HttpRequest request,
        Visibility visibility,
        SubmissionIntake intake,
        SubmissionTargets targets,
        SubmissionReader reader,
        OfferedLanguages languages
    )
    {
        try
        {
            var form = await ClientForm.ReadAsync(request);
            var (problem, contest) = await DestinationAsync(
                targets,
                form["problem"]?.ToLowerInvariant(),
                form["contest"] ?? form["assignment"]
            );
            var submission = await intake.ReceiveAsync(
                visibility,
                problem,
                LanguageId(languages, form["language"]),
                form.OnlyFile("sub_file[]"),
                contest
            );
            var marks = contest is null ? null : (await reader.ReadAsync(submission.Id))?.Row.Marks.Explanation;
            return $"Submission received{(contest is null ? "" : $" in {contest}")}. Submission ID: {submission.Id}.\n"
                + (marks is null ? "" : $"{marks}\n")
                + $"{request.SiteUrl()}/submissions/{submission.Id}";
        }
        catch (BadInputException refusal) when (refusal is not TooManyException)
        {
            // The client prints an answer only if its status is 200. With no ID in it, it waits for no result.
            return $"Not submitted. {refusal.Message}";
        }
    }

    private static async Task<IResult> StatusAsync(long id, HttpRequest request, SubmissionReader reader) =>
        !request.Query.ContainsKey("json") ? Results.LocalRedirect($"/submissions/{id}")
        : await reader.ReadAsync(id) is { } view ? Results.Json(KattisStatus.Of(view))
        : throw new BadHttpRequestException($"There is no submission {id}.", StatusCodes.Status404NotFound);

    /// <summary>
    /// The client leaves it to the server to guess the contest: it is the one in which the user competes on this
    /// problem. A letter names a contest's problem too.
    /// </summary>
    private static async Task<(string? Problem, string? Contest)> DestinationAsync(
        SubmissionTargets targets,
        string? problem,
        string? contest
    )
    {
        var named = await targets.MatchAsync(problem, contest);
        return named switch
        {
            [] => (problem, contest),
            [var entry] => (entry.Problem.Slug, entry.Contest.Slug),
            _ => throw new BadInputException(
                $"'{problem}' is in several of your contests. "
                    + $"Choose one with -c: {string.Join(", ", named.Select(entry => entry.Contest.Slug).Order())}."
            ),
        };
    }

    /// <summary>
    /// The client sends a name such as "C++", "Python 3" or "JavaScript (Node.js)", or whatever follows its -l.
    /// </summary>
    internal static string? LanguageId(OfferedLanguages languages, string? name)
    {
        if (name == "Python 2")
        {
            return languages.Find("python2")?.Id
                ?? throw new BadInputException(
                    "The client took this file for Python 2, which is not offered here. If it is Python 3, add -l python."
                );
        }

        var word = name?.Split(' ')[0];
        return languages
            .All.FirstOrDefault(language =>
                new[] { language.Id, language.Name }.Contains(word, StringComparer.OrdinalIgnoreCase)
            )
            ?.Id
            ?? name;
    }
}
