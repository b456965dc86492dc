using Judge.App.Assignments;
using Judge.Core;
using Judge.Web.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

internal sealed class GradebookModel(MarkReader marks) : ClassPage
{
    private const string Xlsx = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    [FromQuery]
    public string? From { get; set; }

    [FromQuery]
    public string? To { get; set; }

    public Gradebook Book { get; private set; } = null!;

    public Paged<PupilMarks> Rows { get; private set; } = null!;

    public async Task OnGetAsync([FromQuery(Name = "page")] string? page)
    {
        Book = await ReadAsync();
        Rows = Paging.Parse(page).Slice(Book.Rows);
    }

    public async Task<IActionResult> OnGetCsvAsync() =>
        CsvFile.Of($"{Class.Slug}-gradebook.csv", (await ReadAsync()).Cells());

    public async Task<IActionResult> OnGetXlsxAsync() =>
        File(await (await ReadAsync()).ToXlsxAsync(), Xlsx, $"{Class.Slug}-gradebook.xlsx");

    private async Task<Gradebook> ReadAsync() => (await marks.GradebookAsync(Class.Id, Term.Parse(From, To)))!;
}
