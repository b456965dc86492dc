using Judge.App.Authoring;
using Judge.App.Tryouts;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>Edits one test, or adds one.</summary>
internal sealed class TestModel(TestTexts texts, BlobStore blobs, TryoutReader tryouts) : DraftPage
{
    /// <summary>The test to edit. Without it, the page adds a test.</summary>
    [FromQuery(Name = "name")]
    public string? StoredName { get; set; }

    /// <summary>A search for a failing input. A new test starts from the input that it found.</summary>
    [FromQuery(Name = "find")]
    public long? SearchId { get; set; }

    public bool IsNew => Stored is null;

    public TestCase Test =>
        Stored
        ?? new TestCase(Definition.NextTestName(), "", "")
        {
            Note = FailingInput is { } found ? $"Submission {found.Search.SubmissionId} fails it." : "",
        };

    public (Tryout Search, string Input)? FailingInput { get; private set; }

    public FileField[] Files =>
        field ??= [new("input", "Input", texts.Read(Test.Input)), new("answer", "Answer", texts.Read(Test.Answer))];

    private TestCase? Stored => Definition.FindTest(StoredName);

    // Only a GET answers 404. If another admin has deleted the test, its form comes back as a new test, as typed.
    public IActionResult OnGet() =>
        IsNew && (Request.Query.ContainsKey("name") || (Request.Query.ContainsKey("find") && FailingInput is null))
            ? NotFound()
            : Page();

    public IActionResult OnGetFile([FromQuery] string? file) =>
        Array.Find(Files, one => one.Name == file) is { Content.Size: not null } found
            ? PhysicalFile(
                blobs.PathOf(found.Content.Blob),
                "application/octet-stream",
                $"{Test.Name}.{(file == "input" ? "in" : "ans")}"
            )
            : NotFound();

    public Task<IActionResult> OnPostAsync([FromForm] TestForm form) =>
        EditAsync(
            problem =>
            {
                var test = texts.WithFiles(Test, form.Input, form.Answer) with
                {
                    Name = form.Name?.Trim() ?? "",
                    Note = form.Note?.Trim() ?? "",
                    IsSample = form.Sample == "yes",
                };
                return IsNew
                    ? problem.AddTest(test, form.Groups)
                    : problem.ChangeTest(Test.Name, _ => test, form.Groups);
            },
            Draft.Url("tests")
        );

    public Task<IActionResult> OnPostDeleteAsync() =>
        EditAsync(problem => problem.DeleteTests(new HashSet<string> { Test.Name }), Draft.Url("tests"));

    protected override async Task LoadTabAsync() =>
        FailingInput = IsNew && SearchId is { } id ? await tryouts.FailingInputAsync(id, Draft.Problem.Id) : null;
}
