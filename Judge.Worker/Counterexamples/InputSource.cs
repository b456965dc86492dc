using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Jury;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Numbered inputs, the same in every search. They start from the smallest, and keep coming back to small sizes.
/// </summary>
internal abstract class InputSource
{
    /// <summary>Whether only the validator can tell that its inputs are valid.</summary>
    public virtual bool Guesses => false;

    /// <summary>Whether whatever the validator accepts is valid, so that an input's text may be edited.</summary>
    public virtual bool AllowsEdits => true;

    /// <exception cref="BadInputException">There is none, or a generator does not compile.</exception>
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

        return commands.Count > 0
            ? new CommandSource(jury, commands)
            : throw new BadInputException($"This release has no built-in problem '{problem.BuiltIn}'.");
    }

    /// <exception cref="BadInputException">The generator failed on this one.</exception>
    public abstract Task<SmallInput> MakeAsync(int number, CancellationToken cancellation);
}

internal sealed class BuiltInSource(SearchInputs inputs) : InputSource
{
    public override bool AllowsEdits => inputs.MayBeEdited;

    public override Task<SmallInput> MakeAsync(int number, CancellationToken cancellation) =>
        Task.FromResult(inputs[number]);
}

/// <summary>
/// Calls uploaded generators: by the problem's command for small inputs, or else by its tests' commands with smaller
/// numbers.
/// </summary>
internal sealed partial class CommandSource(JurySession jury, IReadOnlyList<Generation> commands) : InputSource
{
    private const int Sizes = 10;

    private static readonly ByteSize LongestInput = ByteSize.FromKilobytes(64);

    /// <summary>A generator that is asked for the impossible may never end.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1);

    public override bool Guesses => jury.Problem.SmallCases is null;

    public override bool AllowsEdits =>
        BuiltInProblem.Find(jury.Problem.BuiltIn ?? "")?.SearchInputs.MayBeEdited ?? true;

    /// <summary>1, 1, 2, 2 and so on to 10, and then rounds of 1 to 10, 20 and 50.</summary>
    public static int SizeOf(int number) =>
        number < 2 * Sizes
            ? 1 + (number / 2)
            : ((number - (2 * Sizes)) % (Sizes + 2)) switch
            {
                Sizes => 20,
                Sizes + 1 => 50,
                var step => step + 1,
            };

    /// <summary>
    /// Lowers the whole numbers of a command and keeps their order, since one often bounds another. Every other time it
    /// adds a seed.
    /// </summary>
    public static List<string> ScaledDown(IReadOnlyList<string> arguments, int number)
    {
        var random = SeededRandom.For($"{number}");
        List<long> large =
        [
            .. arguments
                .SelectMany(word => Number().Matches(word))
                .Select(match => long.Parse(match.Value))
                .Where(value => value > 1)
                .Distinct()
                .Order(),
        ];
        var small = large
            .Zip(large.Select(_ => random.Next(1L, SizeOf(number) + 1)).Order())
            .ToDictionary(pair => pair.First, pair => Math.Min(pair.First, pair.Second));
        if (large.Count > 1 && random.Chance(30))
        {
            // The largest is often the bound of the values, which costs few bytes.
            small.Remove(large[^1]);
        }

        var lowered = arguments.Select(word =>
            Number()
                .Replace(word, match =>
                    small.TryGetValue(long.Parse(match.Value), out var value) ? $"{value}" : match.Value
                )
        );
        return [.. random.Chance(50) ? lowered : lowered.Append($"{number + 1}")];
    }

    public override async Task<SmallInput> MakeAsync(int number, CancellationToken cancellation)
    {
        var command = SeededRandom.For($"command {number}").Pick(commands);
        var arguments = Guesses
            ? ScaledDown(command.Arguments, number)
            :
            [
                .. command.Arguments.Select(word =>
                    word.Replace(SearchRules.Seed, $"{number + 1}", StringComparison.Ordinal)
                        .Replace(SearchRules.Size, $"{SizeOf(number)}", StringComparison.Ordinal)
                ),
            ];
        var session = await jury.StartAsync(
            "generator",
            jury.Problem.Generators.First(generator => generator.Name == command.Generator),
            cancellation
        );
        using var file = jury.Scratch.NewFile();
        var run = await session.RunAsync(
            jury.Call("", file.Path) with
            {
                Arguments = arguments,
                OutputName = command.File,
                OutputLimit = LongestInput,
                TimeLimit = TimeLimit,
            },
            cancellation
        );
        var bytes =
            run.Verdict == Verdict.AC && File.Exists(file.Path)
                ? await File.ReadAllBytesAsync(file.Path, cancellation)
                : [];
        return bytes.Length > 0 && Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? new SmallInput([Encoding.UTF8.GetString(bytes)], IsCounted: false)
            : throw new BadInputException(
                $"'{string.Join(' ', arguments.Prepend(command.Generator))}' made no small input. "
                    + $"{(run.Verdict == Verdict.AC ? "It wrote no text." : JuryMessage.Join(run.Detail, run.Stderr))}"
            );
    }

    /// <summary>A whole argument, or the value of an option, and perhaps negative.</summary>
    [GeneratedRegex(@"(?<=(?:\A|=)-?)[0-9]{1,18}\z")]
    private static partial Regex Number();
}
