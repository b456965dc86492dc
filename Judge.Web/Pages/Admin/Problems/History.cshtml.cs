using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed record PastRevision(
    int Number,
    string? Author,
    DateTimeOffset At,
    string Note,
    ProblemDefinition Definition,
    ProblemDefinition? Previous,
    IReadOnlyList<DraftEdit> Edits
);

internal sealed class HistoryModel(JudgeDb db, DefinitionCache definitions, DraftPublisher draftPublisher) : DraftPage
{
    private const string PageSize = "10";

    public Paged<PastRevision> Revisions { get; private set; } = null!;

    public IReadOnlyList<DraftEdit> DraftEdits { get; private set; } = [];

    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync() =>
        IfUnchangedAsync(async origin =>
        {
            var number = (int)Number("number", "The revision", 1, Draft.RevisionNumber);
            await draftPublisher.RestoreAsync(origin, number);
            return Done(
                $"Restored revision {number} of {Draft.Problem.Slug} as the draft. It counts once you publish it.",
                Draft.Url("publish")
            );
        });

    protected override async Task LoadTabAsync()
    {
        var (id, paging) = (Draft.Problem.Id, Paging.Parse(Request.Query["page"], PageSize));
        var edits = db
            .DraftEdits.AsNoTracking()
            .Include(edit => edit.Author)
            .Where(edit => edit.ProblemId == id)
            .OrderBy(edit => edit.Id);
        DraftEdits = await edits
            .Where(edit => db.Drafts.Any(draft => draft.ProblemId == id && edit.Version > draft.SettledVersion))
            .ToListAsync();

        // One more than the page shows, which the last on it is compared with.
        var rows = await db
            .Revisions.Where(row => row.ProblemId == id && row.Number != null)
            .OrderByDescending(row => row.Number)
            .Skip(paging.Skipped)
            .Take(paging.PageSize + 1)
            .Select(row => new
            {
                row.Id,
                Number = row.Number!.Value,
                row.Author!.UserName,
                row.CreatedAt,
                row.Note,
            })
            .ToListAsync();
        List<PastRevision> revisions = [];
        foreach (var (index, row) in rows.Take(paging.PageSize).Index())
        {
            var previous = index + 1 < rows.Count ? await definitions.OfRevisionAsync(rows[index + 1].Id) : null;
            var itsEdits = await edits.Where(edit => edit.RevisionNumber == row.Number).ToListAsync();
            revisions.Add(
                new PastRevision(
                    row.Number,
                    row.UserName,
                    row.CreatedAt,
                    row.Note,
                    await definitions.OfRevisionAsync(row.Id),
                    previous,
                    itsEdits
                )
            );
        }

        Revisions = paging.Of(revisions, Draft.RevisionNumber);
    }
}
