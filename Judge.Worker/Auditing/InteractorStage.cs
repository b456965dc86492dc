using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;

namespace Judge.Worker.Auditing;

/// <summary>Lets a problem's interactor talk to programs that say nothing, or nonsense.</summary>
internal sealed class InteractorStage(Audit audit) : AuditStage("Trying the interactor", 0.2)
{
    private static readonly string[] Nonsense = ["", "xyzzy ?", "? -987654321987 0", "! 99999999999999999999999"];

    private ProblemDefinition Problem => audit.Problem;

    /// <summary>Runs a program that says one line and ends. It is in C#, which every judge has.</summary>
    public override async Task<bool> StepAsync(int step)
    {
        var line = Nonsense[step];
        var source = new JurySolution(
            "nonsense",
            BuiltIn.CatalogueEntry.SolutionLanguage,
            $"Console.WriteLine(\"{line}\");",
            new(Verdict.WA)
        );
        if (!audit.CanRun(source) || Problem.Linked.Count > 0 || Problem.Interactor!.NamesPipes)
        {
            audit.Note("The interactor was tried only with the jury solutions and their slips.");
            return false;
        }

        await using var program = await audit.StartOnceAsync(source);
        var test = audit.TestsBySize[Math.Min(audit.TestsBySize.Count - 1, 2)];
        var (run, said) = (
            await program!.JudgeAsync(test with { IsSample = true }),
            line == "" ? "a program that says nothing" : $"a program that says only '{line}'"
        );
        if (run.Verdict == Verdict.JE)
        {
            audit.AddCrash($"{said} on test {test.Name}", run);
        }
        else if (run.Passed)
        {
            var message = $"It accepts {said} on test {test.Name}.";
            audit.Add(
                audit.Prove(
                    new Finding(FindingKinds.CheckerAcceptsWrong, Severity.Error, "the interactor", message),
                    run with
                    {
                        Output = line,
                    }
                )
            );
        }

        return step + 1 < Nonsense.Length;
    }
}
