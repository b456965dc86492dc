using System.Linq.Expressions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>Which submissions to rejudge.</summary>
/// <param name="Id">Narrows the filter to one submission.</param>
/// <param name="OnlyJudgeErrors">Narrows the filter to submissions with a judge error. It overrides the id.</param>
public sealed record RejudgeSelection(SubmissionFilter Filter, long? Id, bool OnlyJudgeErrors)
{
    public string InWords() =>
        Id is not null ? $"number {Id}"
        : OnlyJudgeErrors ? "judge errors"
        : Filter.InWords();
}

/// <summary>
/// A rejudge that an operator asks for. The list that they check and the rejudge use the same selection.
/// </summary>
public sealed class ManualRejudge(JudgeDb db, SubmissionList list, Rejudger rejudger)
{
    public Task<Paged<SubmissionRow>> ListAsync(RejudgeSelection selection, Paging paging) =>
        list.ReadAsync(
            selection.Filter,
            paging,
            selection is { Id: null, OnlyJudgeErrors: false } ? null : new ListScope(Selective: ConditionOf(selection))
        );

    /// <inheritdoc cref="Rejudger.QueueAsync"/>
    public async Task<int> QueueAsync(RejudgeSelection selection, bool runsEverything) =>
        await rejudger.QueueAsync(
            (await list.MatchingAsync(selection.Filter)).Where(ConditionOf(selection)),
            runsEverything
        );

    private Expression<Func<Submission, bool>> ConditionOf(RejudgeSelection selection)
    {
        var (id, failed) = (selection.Id, db.OpenJudgeErrors().Select(judging => judging.SubmissionId));
        return selection.OnlyJudgeErrors
            ? submission => failed.Contains(submission.Id)
            : submission => id == null || submission.Id == id;
    }
}
