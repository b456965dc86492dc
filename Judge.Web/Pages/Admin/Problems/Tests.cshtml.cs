using System.IO.Compression;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class TestsModel(BlobStore blobs) : DraftPage
{
    public TestList List =>
        field ??= new TestList(Draft, Request.Query) { Selected = Form["tests"].OfType<string>().ToHashSet() };

    public IEnumerable<(string Value, string Words)> GroupFilters =>
        [
            ("", "Every group"),
            .. Definition.Groups.Select(group => (group.Name, $"Group {group.Name}")),
            (TestList.NoGroup, "In no group"),
        ];

    public IEnumerable<(string Value, string Words)> Operations =>
        [
            ("", "With the selected tests…"),
            ("sample", "Mark as samples"),
            ("hide", "Mark as hidden"),
            ("move", "Move to a place"),
            ("answer", "Have the reference solution make their answers"),
            ("delete", "Delete"),
            ("group", "Add to a new group"),
            .. Definition.Groups.Select(group => ($"add:{group.Name}", $"Add to group {group.Name}")),
            .. Definition.Groups.Select(group => ($"remove:{group.Name}", $"Remove from group {group.Name}")),
        ];

    public IActionResult OnGet() => Page();

    public IActionResult OnGetTable() =>
        Live(
            "_TestTable",
            (_, draft) => Task.FromResult(new TestList(draft, Request.Query)),
            list => !list.Draft.IsBusy
        );

    public IActionResult OnGetZip()
    {
        var files = Definition
            .Tests.SelectMany(test =>
                new[] { (Name: $"{test.Name}.in", Blob: test.Input), (Name: $"{test.Name}.ans", Blob: test.Answer) }
            )
            .Where(file => file.Blob != "")
            .ToList();
        if (files.Exists(file => !blobs.Contains(file.Blob)))
        {
            throw new BadInputException(
                "The tests of this problem are still being generated. Try again in a few minutes."
            );
        }

        // A zip is written with blocking calls. Sent as it is made, it needs neither memory nor disk.
        HttpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        (Response.ContentType, Response.Headers.ContentDisposition) = (
            "application/zip",
            $"attachment; filename={Draft.Problem.Slug}-tests.zip"
        );
        using var zip = new ZipArchive(Response.Body, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, blob) in files.TakeWhile(_ => !HttpContext.RequestAborted.IsCancellationRequested))
        {
            using Stream from = blobs.Open(blob),
                to = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            from.CopyTo(to);
        }

        return new EmptyResult();
    }

    public Task<IActionResult> OnPostSortAsync() => EditAsync(problem => problem.SortTests());

    public Task<IActionResult> OnPostAsync() =>
        EditAsync(problem =>
            Field("up") != "" ? Step(problem, Field("up"), -1)
            : Field("down") != "" ? Step(problem, Field("down"), 1)
            : Apply(problem)
        );

    private static ProblemDefinition Step(ProblemDefinition problem, string name, int steps) =>
        problem.MoveTests(
            new HashSet<string> { name },
            1 + problem.Tests.TakeWhile(test => test.Name != name).Count() + steps
        );

    private ProblemDefinition Apply(ProblemDefinition problem)
    {
        var everyPage = Field("all") == "yes";
        List<string> inOrder =
        [
            .. List.All.Select(row => row.Test.Name).Where(name => everyPage || List.Selected.Contains(name)),
        ];
        var names =
            inOrder.Count > 0
                ? inOrder.ToHashSet()
                : throw new BadInputException("No test is selected. Tick some first.");
        return Field("do").Split(':', 2) switch
        {
            ["sample"] => problem.MarkSamples(names, isSample: true),
            ["hide"] => problem.MarkSamples(names, isSample: false),
            ["move"] => problem.MoveTests(names, (int)Number("place", "The place", 1, problem.Tests.Count)),
            ["answer"] => problem.DropAnswers(names),
            ["delete"] => problem.DeleteTests(names),
            ["group"] => problem.AddToGroup(problem.NextGroupName(), inOrder),
            ["add", var group] => problem.AddToGroup(group, inOrder).NoWorseThan(problem),
            ["remove", var group] => problem.RemoveFromGroup(group, inOrder).NoWorseThan(problem),
            _ => throw new BadInputException("Choose what to do with the selected tests."),
        };
    }
}
