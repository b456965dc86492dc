using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>One uploaded validator with the arguments of one call.</summary>
internal sealed record ValidatorCall(Validator Validator, IReadOnlyList<string> Arguments)
{
    /// <summary>
    /// The calls that validate a test. A validator has one for each of the test's groups that gives it arguments, or a
    /// single one if no group does.
    /// </summary>
    public static List<ValidatorCall> For(ProblemDefinition problem, TestCase test) =>
        For(problem, test, [.. problem.Groups.Where(group => group.Tests.Contains(test.Name))]);

    public static List<ValidatorCall> For(ProblemDefinition problem, TestCase test, IReadOnlyList<Group> groups) =>
        [
            .. from validator in problem.Validators
            from ofGroup in groups
                .Select(one => Own(validator, one.ValidatorArguments))
                .Where(arguments => arguments.Count > 0)
                .DefaultIfEmpty([])
            select new ValidatorCall(
                validator,
                [
                    .. validator.Arguments,
                    .. ofGroup,
                    .. Own(validator, test.ValidatorArguments),
                    .. validator.Protocol == Protocol.Icpc ? test.Arguments ?? [] : [],
                ]
            ),
        ];

    /// <summary>Runs the validator on a file.</summary>
    /// <param name="files">The test's own files, which the validator finds in its working folder.</param>
    /// <returns>
    /// Its error message, or null if it accepts the file. A validator of the kit then gives facts too.
    /// </returns>
    public async Task<(string? Complaint, InputFacts? Facts)> RunAsync(
        JurySession jury,
        string path,
        IReadOnlyList<ProgramFile>? files,
        CancellationToken cancellation
    )
    {
        using var printed = Validator.Program.IsKitClass ? jury.Scratch.NewFile() : null;
        var call = jury.Call(path, printed?.Path ?? "") with
        {
            Arguments = Arguments,
            Files = [.. (files ?? []).Select(file => (jury.Blobs.RecheckedPathOf(file.Blob), file.Name))],
        };
        var run = await jury.RunAsync("validator", Validator.Program, call, cancellation);
        return
            run.Verdict is Verdict.AC or Verdict.RTE
            && run.ExitCode == (Validator.Protocol == Protocol.Icpc ? IcpcAdapter.Accepted : 0)
            ? (null, printed is null ? null : InputFacts.Parse(await File.ReadAllTextAsync(printed.Path, cancellation)))
            : (
                JuryMessage.Join(
                    run.Stderr,
                    run.Verdict == Verdict.AC ? "It ended with exit code 0, and only 42 accepts."
                        : Validator.Program.IsKitClass && run.ExitCode is not null ? null
                        : run.Detail
                ),
                null
            );
    }

    private static List<string> Own(Validator validator, IEnumerable<ValidatorArguments> given) =>
        [
            .. given
                .Where(entry => (entry.Validator ?? validator.Program.Name) == validator.Program.Name)
                .SelectMany(entry => entry.Arguments),
        ];
}
