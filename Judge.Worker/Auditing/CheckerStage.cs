using System.Text;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Text;
using Judge.Worker.Completing;
using Judge.Worker.Jury;

namespace Judge.Worker.Auditing;

/// <summary>Gives a problem's own checker changed outputs.</summary>
internal sealed class CheckerStage(Audit audit) : AuditStage("Trying the checker", 0.2)
{
    private const string Subject = "the checker";

    private const int MostTests = 6,
        MostQuestions = 3,
        LongestProof = 300,
        LargestOutput = 1 << 20;

    /// <summary>A checker that accepts this part of at least ten changes hardly reads the output.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>
    /// An answer of one word, such as NO, gets this many changes. It says nothing of how a list is read.
    /// </summary>
    private const int ChangesOfOneWord = 2;

    private ProblemDefinition Problem => audit.Problem;

    /// <summary>Small tests whose answers look as different as possible, such as a NO beside a list.</summary>
    private List<TestCase> Tests =>
        field ??= [
            .. audit
                .TestsBySize.Where(test =>
                    test.Comparison is null && audit.Jury.Blobs.SizeOf(test.Answer).Bytes <= LargestOutput
                )
                .Where(
                    (test, place) => place < 2 || audit.Jury.Blobs.SizeOf(test.Input).Bytes <= Bounds.AuditInput.Bytes
                )
                .Take(50)
                .DistinctBy(test => test.Answer)
                .GroupBy(test => ShapeOf(audit.SmallTextOf(test.Answer)))
                .SelectMany(
                    alike => alike.Index(),
                    (alike, test) => (Round: test.Index, Rich: alike.Key.Words, test.Item)
                )
                .OrderBy(test => test.Round)
                .ThenByDescending(test => test.Rich)
                .Take(MostTests)
                .Select(test => test.Item),
        ];

    public override async Task<bool> StepAsync(int step)
    {
        if (
            Problem.Checker.Kind is not (CheckerKind.Uploaded or CheckerKind.BuiltIn)
            || Problem.Passes is not null
            || step >= Tests.Count
        )
        {
            return false;
        }

        foreach (var labelled in step == 0 ? Problem.CheckerTests ?? [] : [])
        {
            await TryLabelledAsync(labelled);
        }

        await ProbeAsync(Tests[step]);
        return true;
    }

    public override void Conclude(bool isWhole)
    {
        var probes = audit.Work.Probes;
        var changes = probes
            .Where(probe => probe.Kind is ProbeKind.Changed or ProbeKind.Sly)
            .GroupBy(probe => probe.Test)
            .Where(ofTest => ofTest.Count() > ChangesOfOneWord)
            .SelectMany(ofTest => ofTest)
            .ToList();
        var accepted = changes.FindAll(probe => probe.IsAccepted);
        if (changes.Count >= 10 && accepted.Count >= NearlyAll * changes.Count)
        {
            AddError(
                accepted[0],
                $"It lets nearly any change through: {accepted.Count} of {changes.Count} were accepted, such as {accepted[0].Words}."
            );
        }

        var faults = probes
            .GroupBy(probe => (probe.Kind, probe.Words))
            .Where(alike =>
                alike.Key.Kind == ProbeKind.Impossible
                    ? alike.Any(probe => probe.IsAccepted)
                    : alike.Key.Kind == ProbeKind.Unlikely && alike.Count() > 1 && alike.All(probe => probe.IsAccepted)
            )
            .Select(alike => alike.First(probe => probe.IsAccepted))
            .ToList();
        faults.ForEach(probe =>
            AddError(
                probe,
                $"It accepts {probe.Words} on {(probe.Kind == ProbeKind.Impossible ? $"test {probe.Test}" : "every test that was tried")}."
            )
        );

        // The same few are asked about in every audit, so that labelling them puts an end to the questions.
        var doubts = probes
            .Where(probe => probe is { Kind: > ProbeKind.Impossible and < ProbeKind.Odd, Proof.Question: not null })
            .Where(probe => !faults.Exists(fault => fault.Words == probe.Words))
            .OrderBy(probe => probe.Kind)
            .ThenBy(probe => probe.Proof!.Input!.Length + probe.Proof.Output!.Length)
            .DistinctBy(probe => probe.Words)
            .Take(MostQuestions)
            .Where(probe =>
                Problem.CheckerTests?.Any(test => test with { IsRight = false } == probe.Proof!.Question) != true
            );
        foreach (var probe in doubts)
        {
            audit.Add(
                probe.Proof! with
                {
                    Message = $"It accepts {probe.Words} on test {probe.Test}. Is that output right?",
                }
            );
        }

        probes.Clear();

        void AddError(ProbeResult probe, string message) =>
            audit.Add(probe.Proof! with { Severity = Severity.Error, Message = message, Question = null });
    }

    private static (string First, int Words) ShapeOf(string? answer) =>
        answer?.Split((char[]?)null, 4, StringSplitOptions.RemoveEmptyEntries) is [var first, ..] words
            ? (first is "0" or "-1" || (first.Length < 12 && first.All(char.IsLetter)) ? first : "", words.Length)
            : ("", 0);

    private async Task ProbeAsync(TestCase test)
    {
        if (await RightOutputAsync(test) is not var (right, usual))
        {
            return;
        }

        List<ProbeResult> results = [];
        var others = Tests
            .Where(other => other != test)
            .Select(other => audit.SmallTextOf(other.Answer))
            .OfType<string>()
            .Take(2);
        foreach (var (kind, words, output) in OutputProbes.Of(right, others))
        {
            var run = await CheckAsync(test, output);
            if (run.Verdict == Verdict.JE)
            {
                audit.AddCrash($"{words} on test {test.Name}", run);
            }
            else if (kind < ProbeKind.LineEnds)
            {
                // On a scored problem, an output with another value has been noticed.
                var isAccepted =
                    run.Passed && (kind == ProbeKind.Impossible || run.Result.Objective == usual.Objective);
                var proof = isAccepted ? ProofOfAccepting(test, output, run) : null;
                results.Add(new ProbeResult(test.Name, kind, words, isAccepted, proof));
            }
            else if (
                !run.Passed
                && !audit.Report.Findings.Exists(known =>
                    known.Message.StartsWith($"It rejects {words}", StringComparison.Ordinal)
                )
            )
            {
                var severity = kind == ProbeKind.LineEnds ? Severity.Error : Severity.Warning;
                var message = $"It rejects {words} on test {test.Name}. {run.Result.Message}".TrimEnd();
                audit.Add(audit.Prove(new Finding(FindingKinds.CheckerRejectsRight, severity, Subject, message), run));
            }
        }

        audit.Work.Probes.AddRange(results);
    }

    /// <summary>It asks for a label only if the input and the output can be shown whole.</summary>
    private Finding ProofOfAccepting(TestCase test, string output, AuditedRun run)
    {
        var proof = audit.Prove(new Finding(FindingKinds.CheckerAcceptsWrong, Severity.Warning, Subject, ""), run);
        var blob = ContentHash.Of(Encoding.UTF8.GetBytes(output));
        var question = new CheckerTest(test.Input, blob, test.Answer, IsRight: false);
        return proof with { Question = proof.Input is not null && proof.Output == output ? question : null };
    }

    /// <summary>The answer, or the reference solution's output where the answer holds only a part of one.</summary>
    private async Task<(string Output, TestResult Result)?> RightOutputAsync(TestCase test)
    {
        var answer = await File.ReadAllTextAsync(audit.Jury.Blobs.PathOf(test.Answer), audit.Cancellation);
        var run = await CheckAsync(test, answer);
        if (run.Passed)
        {
            return (answer, run.Result);
        }

        if (
            audit.Solutions is not [var reference, ..]
            || !reference.Expected.DemandsAcceptance()
            || await audit.StartAsync(reference) is not { } program
        )
        {
            var message =
                $"It gives {run.Verdict} to the answer of test {test.Name}, and no solution shows a right output. {run.Result.Message}";
            audit.Add(
                audit.Prove(
                    new Finding(FindingKinds.CheckerRejectsRight, Severity.Warning, Subject, message.TrimEnd()),
                    run
                )
            );
            return null;
        }

        // If the checker rejects this too, the table of solutions reports it.
        run = await program.JudgeAsync(test);
        return run.Passed && new FileInfo(program.OutputPath).Length <= LargestOutput
            ? (await File.ReadAllTextAsync(program.OutputPath, audit.Cancellation), run.Result)
            : null;
    }

    private async Task<AuditedRun> CheckAsync(TestCase test, string output)
    {
        var (input, answer) = (audit.Jury.Blobs.PathOf(test.Input), audit.Jury.Blobs.PathOf(test.Answer));
        using var file = audit.Jury.Scratch.NewFile();
        await File.WriteAllTextAsync(file.Path, output, audit.Cancellation);
        using var files = new RunFiles(test, input, answer, file.Path, audit.Jury.Scratch);
        var shown = output.Length <= Bounds.AuditInput.Bytes ? output : output.Head(LongestProof) + "…";
        return new AuditedRun(await audit.Jury.CheckAsync(files, audit.Cancellation), input, answer, shown);
    }

    private async Task TryLabelledAsync(CheckerTest labelled)
    {
        if (await JuryTrials.MismatchAsync(audit.Jury, labelled, audit.Cancellation) is not { } result)
        {
            return;
        }

        var blobs = audit.Jury.Blobs;
        var run = new AuditedRun(
            result,
            blobs.PathOf(labelled.Input),
            blobs.PathOf(labelled.Answer),
            audit.SmallTextOf(labelled.Output)
        );
        if (result.Verdict == Verdict.JE)
        {
            audit.AddCrash("a labelled output", run);
            return;
        }

        var (kind, message) = labelled.IsRight
            ? (
                FindingKinds.CheckerRejectsRight,
                $"It rejects this output, which is labelled right. {result.Message}".TrimEnd()
            )
            : (FindingKinds.CheckerAcceptsWrong, "It accepts this output, which is labelled wrong.");
        audit.Add(audit.Prove(new Finding(kind, Severity.Error, Subject, message), run));
    }
}
