using System.Collections.Immutable;
using Judge.Core.Standings;

namespace Judge.App.Standings;

/// <param name="Outcome">Null until it is judged.</param>
internal sealed record ContestResult(
    long Id,
    int UserId,
    int? ParticipantId,
    int ProblemId,
    DateTimeOffset SubmittedAt,
    long JudgingId,
    Outcome? Outcome
);

/// <summary>The true results of a contest's submissions, including frozen ones.</summary>
/// <param name="ProblemsKey">Changes with the contest's problems, their revisions and their terms.</param>
/// <param name="Columns">Stays the same object until the results are read again from the start.</param>
/// <param name="Changes">A log of submission ids. An id is appended whenever its entry is added or replaced.</param>
/// <param name="Floor">Every judging with a smaller id was done when the entries were read.</param>
internal sealed record ContestResults(
    string ProblemsKey,
    IReadOnlyList<Column> Columns,
    ImmutableDictionary<long, ContestResult> Entries,
    ImmutableList<long> Changes,
    long Floor
)
{
    /// <param name="earlier">It must have the same <see cref="Columns"/>.</param>
    public List<long> ChangedSince(ContestResults earlier) =>
        [
            .. Enumerable
                .Range(earlier.Changes.Count, Changes.Count - earlier.Changes.Count)
                .Select(index => Changes[index])
                .Distinct(),
        ];
}
