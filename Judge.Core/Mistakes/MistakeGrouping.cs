namespace Judge.Core.Mistakes;

/// <summary>
/// Sorts rejected submissions into groups that probably share a mistake. It groups by the tests that they fail, and
/// then splits each group by the small inputs that they fail. The order of the submissions does not matter.
/// </summary>
public static class MistakeGrouping
{
    /// <summary>Two slow programs are alike if this share of the subtasks that stop either one stop both.</summary>
    private const double SlowOverlap = 0.8;

    /// <summary>The largest group first.</summary>
    public static List<MistakeGroup> Of(IEnumerable<Failure> failures)
    {
        var isWrong = failures
            .OrderBy(failure => failure.SubmissionId)
            .ToLookup(failure => failure.Outcomes.Any(outcome => outcome.IsWrong));
        return
        [
            .. ByWrongTests(isWrong[true])
                .Concat(BySlowSubtasks(isWrong[false]))
                .SelectMany((family, index) => ByInputs(family).Select(members => new MistakeGroup(members, index)))
                .OrderByDescending(group => group.Members.Count)
                .ThenBy(group => group.Members[0].SubmissionId),
        ];
    }

    /// <summary>
    /// Programs are alike if they go wrong on the same tests in the same way. One that fails only some of another's
    /// tests is alike too, if it starts with the same one and the rest were skipped or ran out of time.
    /// </summary>
    private static IEnumerable<List<Failure>> ByWrongTests(IEnumerable<Failure> failures) =>
        Gather(
                failures
                    .Select(failure => new
                    {
                        Failure = failure,
                        First = failure.Outcomes.First(outcome => outcome.IsWrong),
                        Wrong = failure.Outcomes.Where(outcome => outcome.IsWrong).ToHashSet(),
                        Right = failure.Outcomes.Where(outcome => outcome.Verdict == Verdict.AC).ToHashSet(),
                    })
                    .OrderByDescending(one => one.Wrong.Count),
                (one, group) =>
                    group[0] is var leader
                    && (one.First, one.Failure.Crash) == (leader.First, leader.Failure.Crash)
                    && one.Wrong.IsSubsetOf(leader.Wrong)
                    && !leader.Wrong.Any(outcome => one.Right.Contains(outcome with { Verdict = Verdict.AC }))
            )
            .Select(group => group.ConvertAll(one => one.Failure));

    /// <summary>
    /// The test on which a slow program runs out of time varies between runs, so subtasks are compared.
    /// </summary>
    private static IEnumerable<List<Failure>> BySlowSubtasks(IEnumerable<Failure> failures) =>
        Gather(
                failures
                    .Select(failure => new
                    {
                        Failure = failure,
                        Slow = failure
                            .Outcomes.Where(outcome => outcome.Verdict == Verdict.TLE)
                            .Select(outcome => outcome.Subtask)
                            .ToHashSet(),
                    })
                    .OrderByDescending(one => one.Slow.Count),
                (one, group) =>
                    one.Slow.Count(group[0].Slow.Contains) >= SlowOverlap * one.Slow.Union(group[0].Slow).Count()
            )
            .Select(group => group.ConvertAll(one => one.Failure));

    /// <summary>Two programs part when one fails an input that the other passes.</summary>
    private static IEnumerable<List<Failure>> ByInputs(List<Failure> family) =>
        Gather(family.OrderByDescending(one => one.Inputs.Count).ThenBy(one => one.SubmissionId), (one, group) =>
                one.Inputs.All(input =>
                    group.TrueForAll(other => other.Inputs.GetValueOrDefault(input.Key, input.Value) == input.Value)
                )
            )
            .Select(group => group.OrderBy(one => one.SubmissionId).ToList());

    /// <summary>
    /// Puts each item into the largest group that it fits, or else into a new one. Callers pass the items of which most
    /// is known first, so that those start the groups.
    /// </summary>
    private static List<List<T>> Gather<T>(IEnumerable<T> items, Func<T, List<T>, bool> fits)
    {
        List<List<T>> groups = [];
        foreach (var item in items)
        {
            if (groups.Where(group => fits(item, group)).MaxBy(group => group.Count) is { } largest)
            {
                largest.Add(item);
            }
            else
            {
                groups.Add([item]);
            }
        }

        return groups;
    }
}
