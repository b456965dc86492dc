using System.Text.Json;

namespace Judge.App.Similarity;

/// <summary>Sums up a set of submissions, so that a report can tell whether the set has changed.</summary>
internal sealed record SubmissionTally(int Count, long LastId, long SumOfIds)
{
    public static SubmissionTally None { get; } = new(0, 0, 0);
}

/// <param name="First">The lower of the two submissions' ids.</param>
/// <param name="Matches">
/// Each has the first and the last line in the first source, and then those in the second.
/// </param>
internal sealed record StoredPair(long First, long Second, double Score, IReadOnlyList<int[]> Matches)
{
    /// <summary>Whether only a part of one of the sources was compared.</summary>
    public bool IsShortened { get; init; }
}

/// <summary>What the comparison of one problem's submissions found.</summary>
/// <param name="Pairs">
/// For each two authors, their most alike submissions. If a later submission is alike too, the pair with the latest
/// one follows, because a mark on the first pair may not cover it.
/// </param>
internal sealed record StoredProblem(SubmissionTally Tally, int Authors, IReadOnlyList<StoredPair> Pairs)
{
    public bool IsTooShort { get; init; }

    /// <summary>Whether there were more alike authors than a report holds.</summary>
    public bool HasMorePairs { get; init; }

    /// <summary>How many authors a limit kept out of the comparison.</summary>
    public int AuthorsLeftOut { get; init; }
}

/// <summary>The report of a similarity job. It holds ids, scores and line numbers, and no source or name.</summary>
/// <param name="AskerId">The job reads submissions with the rights that this user has at each step.</param>
/// <param name="Pending">The ids of the problems that are still to be compared.</param>
/// <param name="Problems">By id. A pending problem keeps the result of the run before.</param>
internal sealed record StoredReport(
    SimilaritySubject Subject,
    int AskerId,
    List<int> Pending,
    Dictionary<int, StoredProblem> Problems
)
{
    public static StoredReport FromJson(string json) =>
        JsonSerializer.Deserialize<StoredReport>(json, JsonSerializerOptions.Web)!;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    public StoredReport Without(IReadOnlySet<long> submissions) =>
        this with
        {
            Problems = Problems.ToDictionary(
                problem => problem.Key,
                problem =>
                    problem.Value with
                    {
                        Pairs =
                        [
                            .. problem.Value.Pairs.Where(pair =>
                                !submissions.Contains(pair.First) && !submissions.Contains(pair.Second)
                            ),
                        ],
                    }
            ),
        };
}
