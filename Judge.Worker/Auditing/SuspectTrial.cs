using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;

namespace Judge.Worker.Auditing;

/// <summary>Runs suspects on the tests and on the pool's inputs.</summary>
internal sealed class SuspectTrial(Audit audit, InputPool pool)
{
    /// <summary>
    /// On a small input, a run that takes this long is first stopped, and then made again with the full limit.
    /// </summary>
    private static readonly TimeSpan SmallInputTime = TimeSpan.FromSeconds(0.4);

    public List<Suspect> Suspects => field ??= Suspect.Of(audit);

    private ProblemDefinition Problem => audit.Problem;

    private ILookup<string, Group> GroupsOfTest => field ??= Problem.GroupsByTest();

    private Dictionary<string, int> Columns =>
        field ??= Problem.Tests.Index().ToDictionary(test => test.Item.Name, test => test.Index);

    /// <summary>The groups whose full points a program may earn if it fails only these tests.</summary>
    public static List<Group> Earned(ProblemDefinition problem, IReadOnlySet<string> failed)
    {
        // On a scored problem, one rejected output loses everything.
        var passed = problem
            .Groups.Where(group => problem.Objective is null ? !group.Tests.Any(failed.Contains) : failed.Count == 0)
            .ToList();
        while (passed.RemoveAll(group => group.DependsOn.Any(name => !passed.Exists(other => other.Name == name))) > 0)
        { }

        return passed.FindAll(group => group.Points > 0 || problem.MaxScore == 0);
    }

    /// <summary>What the table of solutions already says of a suspect: by test, whether it passed.</summary>
    public Dictionary<string, bool> Known(Suspect suspect) =>
        suspect is { Slip: null, IsSubmission: false } && audit.RowOf(suspect.Solution) is { } row
            ? Columns
                .Where(test => row.Runs[test.Value] is not null)
                .ToDictionary(test => test.Key, test => row.Runs[test.Value]!.Verdict == Verdict.AC)
            : [];

    public List<string> Earned(Dictionary<string, bool> results) =>
        Earned(Problem, results.Where(result => !result.Value).Select(result => result.Key).ToHashSet())
            .ConvertAll(group => group.Name);

    /// <summary>
    /// Runs the tests of the groups that a suspect may still earn. Those that catch most for their time go first.
    /// </summary>
    /// <param name="results">By test, whether it passed. New results are added.</param>
    /// <returns>Whether all that matter have run.</returns>
    public async Task<bool> RunTestsAsync(
        Suspect suspect,
        AuditedProgram program,
        Dictionary<string, bool> results,
        Func<string, bool> isOpen,
        Func<bool> mustStop
    )
    {
        var (row, catches, earned) = (audit.RowOf(suspect.Solution), audit.Work.Catches, Earned(results));
        var order = audit.TestsBySize.OrderBy(test =>
            ((row?.Runs[Columns[test.Name]]?.Ms ?? 0) + 5 + (audit.Jury.Blobs.SizeOf(test.Input).Kilobytes / 50.0))
            / (1 + catches.GetValueOrDefault(test.Name))
        );
        foreach (var test in order.Where(test => !results.ContainsKey(test.Name)))
        {
            var matters = Problem.Objective is not null
                ? earned.Count > 0
                : Problem.Groups.Any(group =>
                    earned.Contains(group.Name) && isOpen(group.Name) && Decides(test, group)
                );
            if (!matters)
            {
                continue;
            }

            if (mustStop())
            {
                return false;
            }

            // A slip that is many times slower than its solution counts as caught. That can hide a hole, but invents
            // none.
            var usual = suspect.Slip is null
                ? null
                : row?.Runs[Columns[test.Name]]?.Ms / audit.TimeFactorOf(suspect.Solution);
            var run = await program.JudgeAsync(
                test,
                usual is { } ms ? Shorter(TimeSpan.FromMilliseconds(200 + (4 * ms))) : null
            );
            results[test.Name] = run.Passed;
            if (!run.Passed)
            {
                NoteCrash(suspect, run, $"test {test.Name}");
                (catches[test.Name], earned) = (catches.GetValueOrDefault(test.Name) + 1, Earned(results));
            }
        }

        return true;
    }

    /// <summary>The failed run, if the input breaks the suspect twice and the right solutions agree on it.</summary>
    public async Task<AuditedRun?> BreakAsync(Suspect suspect, AuditedProgram program, PoolInput input)
    {
        var isQuick = Problem.Objective is null;
        if (
            await pool.JudgeAsync(program, input, isQuick ? Shorter(SmallInputTime) : null) is not { Passed: false }
            || !await pool.IsSoundAsync(input, audit)
        )
        {
            return null;
        }

        // The agreement asks only the first few solutions, and a slip proves nothing if its own solution fails too.
        if (
            suspect.Slip is not null
            && await pool.JudgeAsync((await audit.StartAsync(suspect.Solution))!, input) is not { Passed: true }
        )
        {
            return null;
        }

        var run = (await pool.JudgeAsync(program, input))!;
        NoteCrash(suspect, run, "a valid input");
        return run.Verdict is Verdict.AC or Verdict.JE ? null : run;
    }

    private bool Decides(TestCase test, Group group) =>
        GroupsOfTest[test.Name].Any(own => own.Name == group.Name || Needs(group, own.Name));

    private bool Needs(Group group, string other) =>
        group.DependsOn.Count > 0
        && Earned(Problem, Problem.Groups.First(one => one.Name == other).Tests.ToHashSet())
            .TrueForAll(one => one.Name != group.Name);

    private TimeSpan Shorter(TimeSpan limit) => limit < Problem.Limits.Time ? limit : Problem.Limits.Time;

    private void NoteCrash(Suspect suspect, AuditedRun run, string place)
    {
        if (run.Verdict == Verdict.JE)
        {
            audit.AddCrash($"the output for {place} of {suspect.Name}", run);
        }
    }
}
