using Judge.Core.Submissions;
using Judge.Web.Pages.Submissions;
using Judge.Web.Pages.Tryouts;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Pages.Problems;

/// <summary>
/// Fills the editor from its page's query: <c>from</c> names a submission, and <c>find</c> a search whose input to run
/// on.
/// </summary>
internal sealed class Reopening(SubmissionReader submissions, TryoutReader tryouts)
{
    public async Task<EditorView> ApplyAsync(EditorView editor, IQueryCollection query)
    {
        if (editor.Source is not null || !query.ContainsKey("from"))
        {
            return editor;
        }

        if (
            !long.TryParse(query["from"], out var id)
            || await submissions.ReadAsync(id) is not { Row.Language: not SubmittedOutputs.Language } view
            || view.Row.Problem != editor.Problem
            || await submissions.ReadSourceAsync(view) is not { } source
        )
        {
            return editor with
            {
                Error = "That submission cannot be opened here: it is not yours, or not for this problem.",
            };
        }

        var find = long.TryParse(query["find"], out var search)
            ? await tryouts.FindOfAsync(search, view.Row.ProblemId)
            : null;
        return editor with
        {
            Offered = $"submission {id}",
            Source = source,
            Language = view.Row.Language,
            Input = find?.Input ?? "",
        };
    }
}
