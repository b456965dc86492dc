using Judge.Core;

namespace Judge.App.Similarity;

internal sealed record Attempt(long Id, string Language, string Text, bool IsAccepted);

/// <summary>Chooses which of one author's attempts at a problem are compared with other authors'.</summary>
internal static class AttemptChoice
{
    /// <summary>The first and the last of a list, in equal numbers, if it has more than so many.</summary>
    public static IEnumerable<T> Ends<T>(IReadOnlyList<T> all, int most) =>
        all.Where((_, index) => index < most / 2 || index >= all.Count - (most - (most / 2)));

    /// <summary>
    /// Takes the last attempt and the first accepted one, and then again and again the one that has the most lines
    /// different from the nearest that is taken. So a copy is compared even if many other attempts surround it. Of
    /// equal sources only the earliest counts, so sending one again changes no pair.
    /// </summary>
    /// <param name="attempts">The oldest first. There is at least one.</param>
    public static List<Attempt> Of(IReadOnlyList<Attempt> attempts)
    {
        var distinct = attempts.DistinctBy(attempt => attempt.Text).ToList();
        if (distinct.Count <= Bounds.SimilarityAttempts)
        {
            return distinct;
        }

        var lines = distinct.ConvertAll(attempt =>
            attempt.Text.Split('\n', StringSplitOptions.TrimEntries).ToHashSet()
        );
        var distances = distinct.ConvertAll(_ => int.MaxValue);
        SortedSet<int> taken = [];
        Take(distinct.Count - 1);
        if (distinct.FindIndex(attempt => attempt.IsAccepted) is >= 0 and var accepted)
        {
            Take(accepted);
        }

        while (taken.Count < Bounds.SimilarityAttempts)
        {
            Take(Enumerable.Range(0, distinct.Count).Except(taken).MaxBy(index => distances[index]));
        }

        return [.. taken.Select(index => distinct[index])];

        void Take(int chosen)
        {
            taken.Add(chosen);
            foreach (var (index, own) in lines.Index())
            {
                var different = own.Count + lines[chosen].Count - (2 * own.Count(lines[chosen].Contains));
                distances[index] = Math.Min(distances[index], different);
            }
        }
    }
}
