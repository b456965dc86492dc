using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Problems.Kit;

namespace Judge.Worker.Auditing;

/// <summary>A program that may be wrong and still earn points: a wrong jury solution, a submission or a slip.</summary>
/// <param name="Solution">For a slip, the accepted solution that it is made in.</param>
internal sealed record Suspect(JurySolution Solution, Slip? Slip = null, bool IsSubmission = false)
{
    private const int MostSlipsOfOne = 5000;

    public string Name => Slip is null ? Solution.Name : $"{Solution.Name}, where {Slip.Words}";

    /// <summary>
    /// The same list in every run of an audit. The slips take turns by solution and by kind, in a seeded order, so that
    /// an audit which runs out of time has tried some of each.
    /// </summary>
    public static List<Suspect> Of(Audit audit)
    {
        var solutions = audit.Solutions.ToLookup(solution => solution.Expected.DemandsAcceptance());
        var slips =
            from solution in solutions[true]
            where
                !audit.Problem.OutputOnly
                && audit.RowOf(solution)?.Runs.TrueForAll(run => run is null or { Verdict: Core.Verdict.AC }) != false
            from alike in Shuffled(solution).GroupBy(slip => slip.Edits.Count > 1 ? -1 : (int)slip.Kind)
            from slip in alike.Index()
            select (
                Turn: alike.Key == (int)SlipKind.Boundary ? slip.Index / 2 : slip.Index,
                Suspect: new Suspect(solution, slip.Item)
            );
        // An erased user's submission has no source.
        var submissions = audit
            .Request.Submissions.Where(submission => submission.Source != "" && audit.CanRun(submission))
            .Select((submission, place) => (Turn: place, Suspect: new Suspect(submission, IsSubmission: true)));
        return
        [
            .. solutions[false]
                .Where(solution => !solution.Expected.Alternatives.Contains(Core.Verdict.AC))
                .Select(solution => new Suspect(solution)),
            .. submissions.Concat(slips).OrderBy(one => one.Turn).Select(one => one.Suspect),
        ];
    }

    /// <summary>Null if it does not compile. The caller disposes of it.</summary>
    public async Task<AuditedProgram?> StartAsync(Audit audit) =>
        IsSubmission ? await audit.StartOnceAsync(Solution)
        : await audit.StartAsync(Solution) is not { } own ? null
        : Slip is null ? audit.Release(Solution)
        : await audit.StartOnceAsync(Solution with { Source = Slip.ApplyTo(Solution.Source) }, own.Toolchain);

    private static IEnumerable<Slip> Shuffled(JurySolution solution)
    {
        var slips = Slips.Of(solution.Source, solution.Language);
        SeededRandom.For(solution.Name).Shuffle(slips);
        return slips.Take(MostSlipsOfOne);
    }
}
