using Judge.App.Authoring;
using Judge.Core.Editing;
using Judge.Data.Storage;
using Judge.Web.Components;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class TestsModel(ProblemExporter exporter, BlobStore blobs) : DraftPage
{
    [FromQuery(Name = "match")]
    public string? NameFilter { get; set; }

    [FromQuery(Name = "group")]
    public string? GroupFilter { get; set; }

    public TestList List =>
        field ??= new TestList(Draft, NameFilter, GroupFilter, PageNumber)
        {
            Selected = SentFields["tests"].OfType<string>().ToHashSet(),
        };

    public IEnumerable<(string Value, string Words)> GroupFilters =>
        [
            ("", "Every group"),
            .. Definition.Groups.Select(group => (group.Name, $"Group {group.Name}")),
            (TestList.NoGroup, "In no group"),
        ];

    public IActionResult OnGet() => Page();

    public LiveFragment OnGetTable() =>
        Live(
            "_TestTable",
            (_, draft) => Task.FromResult(new TestList(draft, NameFilter, GroupFilter, PageNumber)),
            list => !list.Draft.IsBusy
        );

    public IActionResult OnGetZip() =>
        new ZipOfBlobs(blobs, $"{Draft.Problem.Slug}-tests.zip", exporter.TestFiles(Definition));

    public Task<IActionResult> OnPostSortAsync() => EditAsync(problem => problem.SortTests());

    public Task<IActionResult> OnPostAsync([FromForm] TestListForm form) =>
        EditAsync(problem => form.ApplyTo(problem, List));
}
