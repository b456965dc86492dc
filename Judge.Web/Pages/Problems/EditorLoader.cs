using Judge.App.Exams;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.App.Tryouts;
using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Problems;

/// <summary>The part of a page's query that opens an earlier submission in the editor.</summary>
/// <param name="From">The id of the submission. It is text, so that a malformed one gets a message too.</param>
/// <param name="Find">The id of a search, whose failing input goes into the editor's input field.</param>
internal sealed record ReopenQuery(string? From = null, string? Find = null);

/// <summary>Completes an <see cref="EditorView"/> for every page that shows the solution editor.</summary>
internal sealed class EditorLoader(
    Reopening reopening,
    OwnSubmissions submissions,
    OfferedLanguages offered,
    ExamDrafts drafts,
    Visibility visibility
)
{
    /// <param name="problem">Null when a refused form names a problem that the viewer may not read.</param>
    public async Task<EditorView> LoadAsync(EditorView editor, ProblemDefinition? problem, ReopenQuery? reopen = null)
    {
        editor = editor with { Definition = problem };
        if (reopen?.From is not null)
        {
            editor = await ReopenAsync(editor, reopen);
        }

        if (editor.TakesOutputs)
        {
            return editor;
        }

        // A browser that an exam has refused cannot read the problem, and must not get the pupil's draft either.
        var exam = await drafts.OpenAsync(visibility, editor.Contest, editor.Problem);
        exam = problem is null && exam is not null ? exam with { Saved = null } : exam;
        var languages = LanguagesFor(problem);
        return editor with
        {
            Exam = exam,
            Contest = editor.Contest ?? visibility.Viewer.Exam?.Slug,
            Languages = languages.All,
            Chosen = languages.Find(editor.Language ?? exam?.Saved?.Language)
                ?? languages.Find(await submissions.LastLanguageAsync())
                ?? languages.All.ElementAtOrDefault(0),
        };
    }

    private static long? IdIn(string? text) => long.TryParse(text, out var id) ? id : null;

    private async Task<EditorView> ReopenAsync(EditorView editor, ReopenQuery query)
    {
        if (IdIn(query.From) is { } id && await reopening.ReadAsync(editor.Problem, id, IdIn(query.Find)) is { } opened)
        {
            return editor with
            {
                Offered = $"submission {id}",
                Source = opened.Source,
                Language = opened.Language,
                Input = opened.Input,
            };
        }

        return editor.TakesOutputs
            ? editor
            : editor with
            {
                Error = "That submission cannot be opened here: it is not yours, or not for this problem.",
            };
    }

    // A language with a grader gets no starter code, because the starter's main function would clash with the grader's.
    private OfferedLanguages LanguagesFor(ProblemDefinition? problem) =>
        problem is null
            ? offered
            : new([
                .. offered
                    .All.Where(language => problem.Permits(language.Id))
                    .Select(language =>
                        problem.Linked.Any(linked =>
                            LanguageVersions.Covers(linked.Language, language.Id) && linked.Entry is not null
                        )
                            ? language with
                            {
                                Starter = "",
                            }
                            : language
                    ),
            ]);
}
