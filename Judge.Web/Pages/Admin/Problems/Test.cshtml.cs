using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Pages.Tryouts;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// The test that the query's <c>name</c> gives, or a new one, which starts from the input of the search that
/// <c>find</c> gives.
/// </summary>
internal sealed class TestModel(BlobStore blobs, TryoutReader tryouts) : DraftPage
{
    public bool IsNew => Stored is null;

    public TestCase Test =>
        Stored
        ?? new TestCase(Definition.NextTestName(), "", "")
        {
            Note = Find is { } find ? $"Submission {find.Search.SubmissionId} fails it." : "",
        };

    public (Tryout Search, string Input)? Find { get; private set; }

    public TestFile[] Files =>
        field ??= [
            TestFile.Read(blobs, "input", "Input", Test.Input),
            TestFile.Read(blobs, "answer", "Answer", Test.Answer),
        ];

    private TestCase? Stored => Definition.FindTest(Request.Query["name"]);

    // A form for a test that another admin has deleted comes back as a new test, with what was typed.
    public IActionResult OnGet() =>
        IsNew && (Request.Query.ContainsKey("name") || (Request.Query.ContainsKey("find") && Find is null))
            ? NotFound()
            : Page();

    public IActionResult OnGetFile() =>
        Array.Find(Files, file => file.Field == Request.Query["file"]) is { Size: not null } found
            ? PhysicalFile(
                blobs.PathOf(found.Blob),
                "application/octet-stream",
                $"{Test.Name}.{(found.Field == "input" ? "in" : "ans")}"
            )
            : NotFound();

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(
            problem =>
            {
                var groups = Form["groups"].OfType<string>().ToHashSet();
                return IsNew ? problem.AddTest(Read(Test), groups) : problem.ChangeTest(Test.Name, Read, groups);
            },
            Draft.Url("tests")
        );

    public Task<IActionResult> OnPostDeleteAsync() =>
        EditAsync(problem => problem.DeleteTests(new HashSet<string> { Test.Name }), Draft.Url("tests"));

    protected override async Task LoadTabAsync() =>
        Find =
            IsNew && long.TryParse(Request.Query["find"], out var id)
                ? await tryouts.FindOfAsync(id, Draft.Problem.Id)
                : null;

    private TestCase Read(TestCase test)
    {
        var (input, answer) = (Files[0].Store(blobs, Form["input"]), Files[1].Store(blobs, Form["answer"]));
        if (input == "" && test.Generation is null)
        {
            // A problem may have no input at all, but a test with neither file is a slip.
            input = answer == "" ? throw new BadInputException("The test is empty. Type its input.") : blobs.Add([]);
        }

        return test with
        {
            Name = Field("name"),
            Input = input,
            Answer = answer,
            Note = Field("note"),
            IsSample = Field("sample") == "yes",
        };
    }
}
