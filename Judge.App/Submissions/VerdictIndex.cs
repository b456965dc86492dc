using Judge.Core;

namespace Judge.App.Submissions;

/// <summary>
/// The ids of judged submissions, in one sorted list for each problem, language, contest and verdict. That takes eight
/// bytes for a submission. A count adds up the lengths of the matching lists, and a page merges them from their ends.
/// </summary>
internal sealed class VerdictIndex
{
    private readonly Dictionary<Place, Dictionary<Verdict, List<long>>> places = [];

    /// <summary>Adds a submission, or moves it from the verdict that it had.</summary>
    /// <returns>False if it had this verdict already.</returns>
    public bool Set(long id, Place place, Verdict verdict)
    {
        var lists = places.GetValueOrDefault(place) ?? (places[place] = []);
        var ids = lists.GetValueOrDefault(verdict) ?? (lists[verdict] = []);
        var at = ids.BinarySearch(id);
        if (at >= 0)
        {
            return false;
        }

        foreach (var other in lists.Values)
        {
            if (other.BinarySearch(id) is >= 0 and var old)
            {
                other.RemoveAt(old);
            }
        }

        ids.Insert(~at, id);
        return true;
    }

    /// <param name="further">Sorted ids of matches that the index does not hold.</param>
    /// <returns>Ids, the newest first.</returns>
    public Paged<long> Find(SubmissionCriteria criteria, List<long> further, Paging paging)
    {
        List<List<long>> lists =
        [
            further,
            .. places
                .Where(place => place.Key.Matches(criteria))
                .Select(place => place.Value.GetValueOrDefault(criteria.Verdict!.Value))
                .OfType<List<long>>(),
        ];
        return paging.Of(
            [.. NewestFirst(lists).Skip(paging.Skipped).Take(paging.PageSize)],
            lists.Sum(ids => ids.Count)
        );
    }

    private static IEnumerable<long> NewestFirst(List<List<long>> lists)
    {
        PriorityQueue<(List<long> Ids, int At), long> ends = new(
            lists.Where(ids => ids.Count > 0).Select(ids => ((ids, ids.Count - 1), -ids[^1]))
        );
        while (ends.TryDequeue(out var end, out _))
        {
            yield return end.Ids[end.At];
            if (end.At > 0)
            {
                ends.Enqueue((end.Ids, end.At - 1), -end.Ids[end.At - 1]);
            }
        }
    }

    /// <summary>The things about a submission that a list can be filtered by, and that never change.</summary>
    internal readonly record struct Place(int ProblemId, string Language, int? ContestId)
    {
        public bool Matches(SubmissionCriteria criteria) =>
            (criteria.ProblemId ?? ProblemId) == ProblemId
            && (criteria.Language ?? Language) == Language
            && (criteria.ContestId ?? ContestId) == ContestId;
    }
}
