using System.Net.Mime;
using Judge.App.Exams;
using Judge.App.Permissions;
using Judge.Data.Entities;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Exams;

/// <summary>
/// Keeps a pupil to their exam. A route must ask to stay open, so a new one is closed with no code of its own.
/// </summary>
internal static class ExamGate
{
    /// <summary>The page on which a pupil chooses their one browser.</summary>
    public const string Entrance = "/exam";

    /// <summary>
    /// A pupil comes to these by signing in or from a bookmark. They lead to the exam, and are no attempt.
    /// </summary>
    private static readonly string[] FrontPages = ["", "/home", "/problems", "/contests"];

    /// <summary>Goes after all authentication.</summary>
    public static void UseExamGate(this IApplicationBuilder app) =>
        app.Use(
            async (context, next) =>
            {
                var route = context.GetEndpoint()?.Metadata;
                var mark = route?.GetMetadata<OpenInExamAttribute>();
                await (
                    route is not null && mark is not { FromAnywhere: true } && await PupilOfAsync(context) is { } pupil
                        ? GuardAsync(context, next, pupil, isOpen: mark is not null)
                        : next(context)
                );
            }
        );

    /// <summary>Checks the request's address and browser, and records it for the invigilator.</summary>
    /// <param name="pupil">Someone who is taking an exam.</param>
    /// <returns>False if the pupil has yet to choose their one browser.</returns>
    /// <exception cref="ExamRefusedException">The address or the browser is the wrong one.</exception>
    public static async Task<bool> AdmitAsync(this HttpContext context, Viewer pupil)
    {
        var (exam, visit) = (pupil.Exam!, context.ExamVisitOf(pupil));
        try
        {
            if (!await context.RequestServices.GetRequiredService<ExamEntrance>().AdmitsAsync(exam, visit))
            {
                return false;
            }
        }
        catch (ExamRefusedException refusal)
        {
            throw await context.RefusalAsync(pupil, refusal.Kind);
        }

        // A stream is not recorded: it ends minutes after a computer has lost its power.
        var admitted = new Admitted();
        context.Features.Set(admitted);
        if (!IsStream(context))
        {
            // After the answer, so that reading a page never waits for the database's write lock.
            var scopes = context.RequestServices.GetRequiredService<IServiceScopeFactory>();
            context.Response.OnCompleted(() =>
                WithLogAsync(scopes, log => log.NoteVisitAsync(exam.ContestId, visit, admitted.Action))
            );
        }

        return true;
    }

    /// <summary>
    /// Records a refusal, unless the browser asked by itself, and returns it for the caller to throw.
    /// </summary>
    public static async Task<ExamRefusedException> RefusalAsync(
        this HttpContext context,
        Viewer pupil,
        ExamEventKind kind
    )
    {
        var (exam, visit) = (pupil.Exam!, context.ExamVisitOf(pupil));
        if (kind == ExamEventKind.Client || !IsInBackground(context))
        {
            await WithLogAsync(context.RequestServices.GetRequiredService<IServiceScopeFactory>(), log =>
                log.NoteRefusalAsync(exam.ContestId, visit, kind, context.Request.Path.Value ?? "")
            );
        }

        return new ExamRefusedException(kind, exam.Title, visit.Address);
    }

    public static bool IsAdmittedToExam(this HttpContext context) => context.Features.Get<Admitted>() is not null;

    /// <summary>Tells the invigilator what the pupil did last. Outside an exam it does nothing.</summary>
    public static void TellInvigilator(this HttpContext context, string action) =>
        context.Features.Get<Admitted>()?.Action = action;

    public static ExamVisit ExamVisitOf(this HttpContext context, Viewer pupil) =>
        new(
            pupil.UserId!.Value,
            context.Session()?.Key,
            KnownBrowser.Recognise(context, pupil.UserId.Value),
            BrowserName.Of($"{context.Request.Headers.UserAgent}"),
            context.ExactAddress()
        );

    /// <summary>
    /// The request's sender, if they are taking an exam. The API ignores the site's cookie, so without the second look
    /// a pupil's browser could read the public problems there as a visitor.
    /// </summary>
    private static async Task<Viewer?> PupilOfAsync(HttpContext context) =>
        context.User.Identity is { IsAuthenticated: true }
        && context.RequestServices.GetRequiredService<Viewer>() is { Exam: not null } sender
            ? sender
        : context.IsApi() && await context.ReadViewerOfCookieAsync() is { Exam: not null } atBrowser ? atBrowser
        : null;

    private static async Task GuardAsync(HttpContext context, RequestDelegate next, Viewer pupil, bool isOpen)
    {
        var (exam, request) = (pupil.Exam!, context.Request);
        if (context.IsApi())
        {
            throw await context.RefusalAsync(pupil, ExamEventKind.Client);
        }

        if (
            HttpMethods.IsGet(request.Method)
            && FrontPages.Contains(request.Path.Value?.TrimEnd('/'), StringComparer.OrdinalIgnoreCase)
        )
        {
            context.Response.Redirect(exam.Url);
            return;
        }

        if (!isOpen || (context.IsUnder("/contests") && request.RouteValues["slug"] as string != exam.Slug))
        {
            throw await context.RefusalAsync(pupil, ExamEventKind.Outside);
        }

        if (!await context.AdmitAsync(pupil))
        {
            context.Response.Redirect(Entrance);
            return;
        }

        // An open page does not find what lies outside the exam, such as an earlier submission.
        await next(context);
        if (context.Response is { StatusCode: StatusCodes.Status404NotFound, HasStarted: false } && !exam.IsPaused)
        {
            throw await context.RefusalAsync(pupil, ExamEventKind.Outside);
        }
    }

    private static bool IsStream(HttpContext context) =>
        context.Request.Headers.Accept == MediaTypeNames.Text.EventStream;

    /// <summary>
    /// A forgotten tab, a picture or a page that the browser fetches ahead is no attempt of the pupil's.
    /// </summary>
    private static bool IsInBackground(HttpContext context) =>
        IsStream(context)
        || context.Request.Headers.Accept == MediaTypeNames.Application.Json
        || $"{context.Request.Headers.Accept}".StartsWith("image/", StringComparison.Ordinal)
        || context.Request.Headers.ContainsKey("Sec-Purpose");

    // In a scope of its own, because the request's database context may hold changes that were refused.
    private static async Task WithLogAsync(IServiceScopeFactory scopes, Func<ExamLog, Task> write)
    {
        await using var scope = scopes.CreateAsyncScope();
        await write(scope.ServiceProvider.GetRequiredService<ExamLog>());
    }

    private sealed class Admitted
    {
        public string? Action { get; set; }
    }
}
