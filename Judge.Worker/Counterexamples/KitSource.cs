using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems;
using Judge.Worker.Jury;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Makes inputs with an uploaded generator of the kit. They are those that it would make if built in.
/// </summary>
internal sealed class KitSource(JurySession jury, JuryProgram generator) : InputSource
{
    private bool allowsEdits;

    /// <summary>False until an input has been made, since only the generator knows.</summary>
    public override bool AllowsEdits => allowsEdits;

    public override async Task<SmallInput> MakeAsync(int number, CancellationToken cancellation)
    {
        using var file = jury.Scratch.NewFile();
        var call = jury.Call("", file.Path) with
        {
            Arguments = ["cases", $"{number + 1}"],
            OutputLimit = CommandSource.LongestInput,
            TimeLimit = CommandSource.TimeLimit,
        };
        var run = await jury.RunAsync("generator", generator, call, cancellation);
        var text = run.Verdict == Verdict.AC ? await File.ReadAllTextAsync(file.Path, cancellation) : "";
        if (text.Split('\f') is not [var mayBeEdited, var isCounted, .. var cases])
        {
            throw new BadInputException(
                $"The generator {generator.Name} made no small input. {JuryMessage.Join(run.Stderr, run.Detail)}"
            );
        }

        allowsEdits = mayBeEdited == bool.TrueString;
        return new SmallInput(cases, isCounted == bool.TrueString);
    }
}
