using System.ComponentModel;
using System.Text.Json.Serialization;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Authorization;
using Judge.Web.Forms;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Judge.Web.Api;

internal static class SubmissionRoutes
{
    public static void MapSubmissions(this RouteGroupBuilder api)
    {
        var submissions = api.MapGroup("/submissions").WithTags("Submissions");
        submissions
            .MapPost("", SubmitAsync)
            .RequireAuthorization(Policies.SignedIn)
            .TakingLargeBodies()
            .WithName("submit")
            .WithSummary("Submit a solution")
            .WithBody<SubmissionRequest>("application/json", "multipart/form-data", "application/x-www-form-urlencoded")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status415UnsupportedMediaType)
            .ProducesProblem(StatusCodes.Status429TooManyRequests);
        submissions
            .MapPost("/outputs", SubmitOutputsAsync)
            .RequireAuthorization(Policies.SignedIn)
            .TakingLargeBodies()
            .WithName("submitOutputs")
            .WithSummary("Submit the outputs of an output-only problem")
            .WithBody<OutputsRequest>("multipart/form-data");
        submissions
            .MapGet("", ListAsync)
            .AllowAnonymous()
            .WithName("listSubmissions")
            .WithSummary("List submissions, the newest first")
            .Paged();
        submissions
            .MapGet("/{id:long}", GetAsync)
            .AllowAnonymous()
            .WithName("getSubmission")
            .WithSummary("Read a submission and as much of its result as the caller may see")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static async Task<Accepted<Receipt>> SubmitAsync(
        HttpRequest request,
        Visibility visibility,
        SubmissionIntake intake
    )
    {
        var body = await SubmissionRequest.ReadAsync(request);
        return Accept(await intake.ReceiveAsync(visibility, body.Problem, body.Language, body.Source, body.Contest));
    }

    private static async Task<Accepted<Receipt>> SubmitOutputsAsync(
        string? problem,
        string? contest,
        HttpContext context,
        OutputsIntake outputs
    )
    {
        var slug = problem ?? throw new BadInputException("Name the problem in the address: ?problem=SLUG.");
        using var files = await UploadedFiles.ReadAsync(context, OutputsIntake.Limits, hasToken: false);
        return Accept(await outputs.ReceiveAsync(files.All, slug, contest));
    }

    private static Accepted<Receipt> Accept(Submission submission) =>
        TypedResults.Accepted(
            $"{ApiRoutes.Root}/submissions/{submission.Id}",
            new Receipt(submission.Id, JudgingStatus.Queued)
        );

    private static Task<Paged<SubmissionRow>> ListAsync(
        string? user,
        string? problem,
        string? language,
        string? verdict,
        HttpRequest request,
        SubmissionList list
    ) => list.ReadAsync(new SubmissionFilter(user, problem, language, verdict), request.Paging());

    private static async Task<SubmissionDocument> GetAsync(long id, SubmissionReader reader) =>
        await reader.ReadAsync(id) is { } view
            ? new SubmissionDocument(view, await reader.ReadSourceAsync(view))
            : throw new BadHttpRequestException($"There is no submission {id}.", StatusCodes.Status404NotFound);
}

internal sealed record OutputsRequest(
    [property: Description("A zip of outputs, or the files themselves.")] IFormFileCollection Files
);

internal sealed record Receipt(long Id, JudgingStatus Status);

/// <summary>The document of <c>judge grade</c>, with what only a stored submission has.</summary>
internal sealed record SubmissionDocument : GradeReport
{
    private readonly SubmissionView view;

    public SubmissionDocument(SubmissionView view, string? source)
        : base(view.Report) => (this.view, Source) = (view, source);

    public long Id => view.Row.Id;

    public JudgingStatus Status => view.Row.Status;

    public string User => view.Row.User;

    public string? Contest => view.Row.Contest;

    public DateTimeOffset SubmittedAt => view.Row.SubmittedAt;

    public int? PlaceInQueue => view.PlaceInQueue;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Upsolving => view.Row.Marks.Upsolving;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Virtual => view.Row.Marks.Virtual;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Unranked => view.Row.Marks.Unranked;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Disqualified => view.Row.Marks.Disqualified;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SetAside => view.Row.Marks.SetAside;

    [JsonPropertyOrder(1)]
    public string? Source { get; }
}
