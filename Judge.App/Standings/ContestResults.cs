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

/// <summary>The true results of a contest's submissions, frozen ones too.</summary>
/// <param name="Columns">The same object for as long as the ledger is only added to.</param>
/// <param name="Changes">The ids of the entries, once for each time that one was set.</param>
/// <param name="Floor">Every judging with a smaller id was done when the entries were read.</param>
internal sealed record ContestResults(
    string Setting,
    IReadOnlyList<Column> Columns,
    ImmutableDictionary<long, ContestResult> Entries,
    ImmutableList<long> Changes,
    long Floor
)
{
    /// <param name="earlier">With the same <see cref="Columns"/>.</param>
    public List<long> ChangedSince(ContestResults earlier) =>
        [
            .. Enumerable
                .Range(earlier.Changes.Count, Changes.Count - earlier.Changes.Count)
                .Select(index => Changes[index])
                .Distinct(),
        ];
}
