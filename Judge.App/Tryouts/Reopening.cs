using Judge.App.Submissions;
using Judge.Core.Submissions;

namespace Judge.App.Tryouts;

/// <param name="Input">The failing input that a search found, or empty.</param>
public sealed record ReopenedSubmission(string Source, string Language, string Input);

/// <summary>Fetches an earlier submission for the editor, with an input to try it on.</summary>
public sealed class Reopening(SubmissionReader submissions, TryoutReader tryouts)
{
    /// <returns>Null unless the submission is a program for this problem, and the viewer can read it.</returns>
    public async Task<ReopenedSubmission?> ReadAsync(string problemSlug, long submissionId, long? searchId)
    {
        if (
            await submissions.ReadAsync(submissionId) is not { Row.Language: not SubmittedOutputs.Language } view
            || view.Row.Problem != problemSlug
            || await submissions.ReadSourceAsync(view) is not { } source
        )
        {
            return null;
        }

        var found = searchId is { } id ? await tryouts.FailingInputAsync(id, view.Row.ProblemId) : null;
        return new ReopenedSubmission(source, view.Row.Language, found?.Input ?? "");
    }
}
