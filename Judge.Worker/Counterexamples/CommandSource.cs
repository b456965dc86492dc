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
/// Makes inputs with uploaded generators. It uses the problem's command for small inputs if there is one, and otherwise
/// the tests' commands with their numbers lowered.
/// </summary>
internal sealed partial class CommandSource(JurySession jury, IReadOnlyList<Generation> commands) : InputSource
{
    private const int Sizes = 10;

    public static readonly ByteSize LongestInput = ByteSize.FromKilobytes(64);

    /// <summary>A short limit, because a generator that is given impossible arguments may never end.</summary>
    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1);

    public override bool Guesses => jury.Problem.SmallCases is null;

    public override bool AllowsEdits =>
        BuiltInProblem.Find(jury.Problem.BuiltIn ?? "")?.SearchInputs.MayBeEdited ?? true;

    /// <summary>
    /// The size for an input's number: 1, 1, 2, 2 and so on up to 10, and then 1 to 10, 20 and 50, repeated.
    /// </summary>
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
    /// Lowers the whole numbers in a command. Their relative order is kept, because one often bounds another. Half of
    /// the time, an extra argument is added as a seed.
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
            // The largest number is often the upper bound of the values. Keeping it gives large values in an input that
            // is still short.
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

    /// <summary>Matches a number, perhaps negative, that is a whole argument or follows the = of an option.</summary>
    [GeneratedRegex(@"(?<=(?:\A|=)-?)[0-9]{1,18}\z")]
    private static partial Regex Number();
}
