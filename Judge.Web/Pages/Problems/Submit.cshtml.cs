using System.Net.Mime;
using Judge.App.Accounts;
using Judge.App.Exams;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Data.Entities;
using Judge.Data.Outages;
using Judge.Web.Accounts;
using Judge.Web.Authorization;
using Judge.Web.Exams;
using Judge.Web.Forms;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// Takes the editor's form. Any refusal shows the editor again with the code in it. That is why the handlers check the
/// sign-in and the anti-forgery token themselves: a filter would answer with an error page. The page uses no model
/// binding, which would read the form before <see cref="PostedSolution"/> can.
/// </summary>
[IgnoreAntiforgeryToken]
[ReadsOwnForm]
[TakesLargeBodies]
[AllowAnonymous]
[OpenToVisitors]
[OpenInExam(FromAnywhere = true)]
internal sealed class SubmitModel(
    Visibility visibility,
    ProblemReader problems,
    EditorLoader editors,
    SubmissionIntake intake,
    TryoutIntake tryouts,
    DrawingIntake drawings,
    OfferedLanguages languages,
    Credentials credentials,
    ExamDrafts drafts,
    IAntiforgery antiforgery
) : PageModel
{
    public Problem? Problem { get; private set; }

    public EditorView Editor { get; private set; } = new("");

    private bool IsScript => Request.Headers.Accept == MediaTypeNames.Application.Json;

    public IActionResult OnGet() => LocalRedirect("/problems");

    public async Task<IActionResult> OnPostAsync()
    {
        var form = await PostedSolution.ReadAsync(Request);
        try
        {
            var author = await AuthorAsync(form);
            var submission = await intake.ReceiveAsync(
                author,
                form["problem"],
                form.LanguageAmong(languages),
                await SourceAsync(form, author),
                form["contest"]
            );
            HttpContext.TellInvigilator($"Submitted to {form["problem"]}");
            return LocalRedirect($"/submissions/{submission.Id}");
        }
        catch (BadInputException refusal)
        {
            Response.Refuse(refusal);
            return await ReturnAsync(form, refusal.Message);
        }
    }

    /// <summary>Starts a trial run. The editor's script gets its address as JSON, and stays on its page.</summary>
    public async Task<IActionResult> OnPostRunAsync()
    {
        var form = await PostedSolution.ReadAsync(Request);
        if (IsScript && (visibility.Viewer.UserId is null || !await antiforgery.IsRequestValidAsync(HttpContext)))
        {
            return new JsonResult(
                new { Error = "Your sign-in or this page has expired. Open the problem again: your draft is kept." }
            );
        }

        try
        {
            var run = await StartRunAsync(form, await AuthorAsync(form));
            HttpContext.TellInvigilator("Ran a program");
            var address =
                $"/runs/{run.Id}"
                + (form["contest"] is { } contest ? QueryString.Create("contest", contest) : QueryString.Empty);
            return IsScript ? new JsonResult(new { Address = address, run.Id }) : LocalRedirect(address);
        }
        catch (BadInputException refusal)
        {
            Response.Refuse(refusal);
            return IsScript
                ? new JsonResult(new { Error = refusal.Message })
                : await ReturnAsync(form, refusal.Message);
        }
    }

    /// <summary>
    /// Decodes a file for the editor's script, as a submission of it would be. It changes nothing, so it needs no
    /// token.
    /// </summary>
    public async Task<IActionResult> OnPostDecodeAsync()
    {
        try
        {
            var form = await PostedSolution.ReadAsync(Request);
            if (visibility.Viewer.Exam is not null)
            {
                await HttpContext.AdmitAsync(visibility.Viewer);
            }

            return new JsonResult(
                new { Source = await DecodeAsync(form, visibility), Language = form.LanguageAmong(languages) }
            );
        }
        catch (BadInputException refusal)
        {
            return new JsonResult(new { Error = refusal.Message });
        }
    }

    private async Task<Tryout> StartRunAsync(PostedSolution form, Visibility author)
    {
        var (problem, language) = (form["problem"], form.LanguageAmong(languages));
        return (form["run"] ?? "").Split(':') switch
        {
            [VisualiserForm.DrawCase, .. var step] => await drawings.RedrawAsync(
                author,
                form["drawn"],
                step is [var to] ? to : form["case"]
            ),
            [var button and (VisualiserForm.RunAndDraw or VisualiserForm.DrawOutput)] => await drawings.DrawAsync(
                author,
                new DrawingRequest(
                    problem,
                    language,
                    await SourceAsync(form, author),
                    form["seed"],
                    form.DrawnText(VisualiserForm.InputField, "input"),
                    button == VisualiserForm.DrawOutput ? form.DrawnText(VisualiserForm.OutputField, "output") : null
                )
            ),
            var button => await tryouts.RunAsync(
                author,
                problem,
                language,
                await SourceAsync(form, author),
                button is ["input"] ? form["input"] ?? "" : null
            ),
        };
    }

    private async Task<Visibility> AuthorAsync(PostedSolution form)
    {
        var author = await SignInAsync(form);
        if (author.Viewer.Exam is { } exam)
        {
            await AdmitToExamAsync(author.Viewer, exam, form);
        }

        return author;
    }

    /// <summary>The exam's checks come here and not before the page, so that a refusal gives the code back.</summary>
    private async Task AdmitToExamAsync(Viewer pupil, Sitting exam, PostedSolution form)
    {
        if (!await HttpContext.AdmitAsync(pupil))
        {
            throw new BadInputException(
                "This browser has not been chosen for the exam. Copy your code, and open the exam."
            );
        }

        if (form["contest"] != exam.Slug)
        {
            throw await HttpContext.RefusalAsync(pupil, ExamEventKind.Outside);
        }

        // The editor's script saves drafts itself. This keeps those of a browser that has no scripts.
        try
        {
            await (
                IsScript ? Task.CompletedTask : drafts.SaveAsync(pupil, form["problem"], form["language"], form.Typed)
            );
        }
        catch (Exception error) when (error is BadInputException || Outage.Of(error) is not null)
        {
            // The submission goes on, and reports whatever is wrong with it.
        }

        if (exam.IsPaused)
        {
            throw new BadInputException($"{exam.Title} is paused. Send this again when it goes on.");
        }
    }

    private async Task<Visibility> SignInAsync(PostedSolution form)
    {
        var isSignedIn = visibility.Viewer.UserId is not null;
        if (!isSignedIn && form["name"] is null)
        {
            throw new BadInputException("You are no longer signed in. Your code is below: sign in to submit it.");
        }

        if (!await antiforgery.IsRequestValidAsync(HttpContext))
        {
            throw new BadInputException("The page had expired. Your code is below: submit it again.");
        }

        if (isSignedIn)
        {
            return visibility;
        }

        var user = await credentials.CheckAsync(form["name"], form["password"], HttpContext.Origin());
        await HttpContext.SignInAsync(user, remember: false);
        return visibility.For(user);
    }

    private async Task<string> SourceAsync(PostedSolution form, Visibility author) =>
        form.FileName is not null ? await DecodeAsync(form, author)
        : form.IsTypedCut
            ? throw new BadInputException(
                "The source is far larger than the limit. "
                    + $"Only its first {PostedSolution.LargestPart} are below; go back for all of it."
            )
        : form.Typed;

    private async Task<string> DecodeAsync(PostedSolution form, Visibility reader) =>
        await form.DecodeFileAsync(
            (await FindAsync(reader, form))?.Definition.Limits.Source ?? SourceCode.DefaultLimit
        );

    /// <summary>
    /// Where visitors see nothing, one whose sign-in has expired gets back only what they sent. So does a pupil whom
    /// their exam has not admitted.
    /// </summary>
    private async Task<PublishedProblem?> FindAsync(Visibility reader, PostedSolution form) =>
        await HttpContext.MustSignInAsync() || (reader.Viewer.Exam is not null && !HttpContext.IsAdmittedToExam())
            ? null
            : await problems.FindAsync(reader, form["problem"]);

    private async Task<IActionResult> ReturnAsync(PostedSolution form, string error)
    {
        // A page cannot refill a file input, so sending the returned form unchanged would submit the typed text.
        var reminder = form.FileName is null ? "" : " To send a file, choose it again.";
        var found = await FindAsync(visibility, form);
        var typed = new EditorView(form["problem"] ?? "", form["contest"])
        {
            Source = form.Typed,
            Language = form["language"],
            Input = form["input"] ?? "",
            Visualiser = VisualiserForm.Of(form),
            UserName = form["name"],
            Error = error + reminder,
        };
        (Problem, Editor) = (found?.Problem, await editors.LoadAsync(typed, found?.Definition));
        return Page();
    }
}
