using Judge.Core.Auditing;
using Judge.Core.Text;

namespace Judge.Worker.Auditing;

/// <summary>
/// Tries each wrong program on the inputs that broke the others, and picks the fewest that break them all.
/// </summary>
internal sealed class FixStage(Audit audit, InputPool pool, SuspectTrial trials)
    : AuditStage("Choosing tests to add", 1)
{
    private const int LongestNote = 200;

    private List<Hole> Holes => audit.Work.Holes;

    /// <summary>The places of the inputs that break something, the shortest first.</summary>
    private List<int> Found =>
        [.. Holes.SelectMany(hole => hole.BrokenBy).Distinct().OrderBy(place => pool.Inputs[place].Text.Length)];

    public override async Task<bool> StepAsync(int step)
    {
        if (Holes.ElementAtOrDefault(step) is not { } hole)
        {
            return false;
        }

        var suspect = trials.Suspects[hole.Suspect];
        if (
            Found.Except(hole.BrokenBy).Where(place => pool.Inputs[place].Groups.Any(hole.Groups.Contains)).ToList()
            is [_, ..] untried
        )
        {
            await using var program = await suspect.StartAsync(audit);
            foreach (var place in untried.TakeWhile(_ => program is not null && !audit.IsLate))
            {
                hole.BrokenBy.AddRange(
                    await trials.BreakAsync(suspect, program!, pool.Inputs[place]) is null ? [] : [place]
                );
            }
        }

        return true;
    }

    public override void Conclude(bool isWhole)
    {
        var found = Found;
        var closed = found.ConvertAll(
            IReadOnlySet<(int, string)> (place) =>
                Holes
                    .Where(hole => hole.BrokenBy.Contains(place))
                    .SelectMany(
                        hole => hole.Groups.Intersect(pool.Inputs[place].Groups),
                        (hole, group) => (hole.Suspect, group)
                    )
                    .ToHashSet()
        );
        audit.Report.Fix =
        [
            .. from chosen in Covering.Fewest(closed)
            let input = pool.Inputs[found[chosen]]
            let caught = Holes.First(hole => hole.BrokenBy.Contains(found[chosen]))
            select new FoundTest(input.Text, input.Groups, $"Catches {caught.Name}".Head(LongestNote)),
        ];
    }
}
