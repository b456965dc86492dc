using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Problems;
using Judge.Worker.Jury;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Makes the inputs of a search by number. A number gives the same input in every search. Sizes start at the smallest,
/// and keep returning to small values.
/// </summary>
internal abstract class InputSource
{
    /// <summary>Whether the inputs may be invalid, so that only the validator can tell which to use.</summary>
    public virtual bool Guesses => false;

    /// <summary>
    /// Whether an input's text may be edited. That is safe only if every input that the validator accepts is valid.
    /// </summary>
    public virtual bool AllowsEdits => true;

    /// <exception cref="BadInputException">
    /// The problem has no source of inputs, or a generator does not compile.
    /// </exception>
    public static async Task<InputSource> OpenAsync(JurySession jury, CancellationToken cancellation)
    {
        var problem = jury.Problem;
        if (problem.SmallCases is null && BuiltInProblem.Find(problem.BuiltIn ?? "") is { } builtIn)
        {
            return new BuiltInSource(builtIn.SearchInputs);
        }

        var commands = problem.SmallCases is { } given ? [given] : SearchRules.CommandsToScaleDown(problem);
        foreach (
            var generator in problem.Generators.Where(generator =>
                commands.Any(command => command.Generator == generator.Name)
            )
        )
        {
            await jury.StartAsync("generator", generator, cancellation);
        }

        if (
            problem.SmallCases is { Arguments: [KitEdits.SmallCommand, SearchRules.Seed] } small
            && problem.Generators.FirstOrDefault(one => one.Name == small.Generator) is { IsKitClass: true } ofKit
        )
        {
            var source = new KitSource(jury, ofKit);
            await source.MakeAsync(0, cancellation);
            return source;
        }

        return commands.Count > 0
            ? new CommandSource(jury, commands)
            : throw new BadInputException($"This release has no built-in problem '{problem.BuiltIn}'.");
    }

    /// <exception cref="BadInputException">The generator failed to make this input.</exception>
    public abstract Task<SmallInput> MakeAsync(int number, CancellationToken cancellation);
}
