using System.Text;
using Judge.Problems.Kit;

namespace Judge.Problems;

/// <summary>An input as its cases, so that some of them can be left out.</summary>
/// <param name="IsCounted">Whether a line with their number comes first. If not, there is just one.</param>
public sealed record SmallInput(IReadOnlyList<string> Cases, bool IsCounted)
{
    public string Text => (IsCounted ? $"{Cases.Count}\n" : "") + string.Concat(Cases);
}

/// <summary>
/// The endless, seeded series of inputs that the search for a failing one tries on a problem of the kit. A search has
/// time for about a hundred, so they grow fast, and hold many cases where the format allows.
/// </summary>
public sealed class SearchInputs
{
    /// <summary>The most bytes of a find that is easy to read.</summary>
    public const int ShortLength = 200;

    /// <summary>
    /// The first inputs grow from the smallest. After them come rounds of all sizes, each with a full input and a heavy
    /// one.
    /// </summary>
    private const int Growing = 12,
        Round = 8;

    /// <summary>
    /// A full input has room only for small values. A heavy one is the draw with the largest sum among this many.
    /// </summary>
    private const int HeavyDraws = 6;

    /// <summary>From here on, each round also has an input that is not held to <see cref="ShortLength"/>.</summary>
    private const int FirstLong = 80;

    private readonly string slug;
    private readonly CaseGenerator cases;

    internal SearchInputs(string slug, CaseGenerator? cases, TestGenerator tests) =>
        (this.slug, this.cases) = (slug, cases ?? new WholeInputs(tests));

    /// <inheritdoc cref="CaseGenerator.MayBeEdited"/>
    public bool MayBeEdited => cases.MayBeEdited;

    public SmallInput this[int number]
    {
        get
        {
            var random = SeededRandom.For($"{slug}/search/{number}");
            return ((number - Growing) % Round) switch
            {
                _ when number < Growing => Pack(random, 1 + number, 1 + (number / 2)),
                0 => Lone(Short(random, CaseGenerator.LargestSize)),
                1 when number >= FirstLong => Lone(
                    Write(random, random.Next(CaseGenerator.UsualSize, CaseGenerator.LargestSize))
                ),
                2 => Lone(
                    Enumerable
                        .Range(0, HeavyDraws)
                        .Select(_ => Short(random, CaseGenerator.LargestSize / 2))
                        .MaxBy(SumOf)!
                ),
                var step => Pack(
                    random,
                    int.MaxValue,
                    step == 1 ? random.Next(2, 4) : CaseGenerator.UsualSize + 1 + step - Round
                ),
            };
        }
    }

    private static double SumOf(string text) =>
        text.Split(' ', '\n').Sum(word => long.TryParse(word, out var value) ? Math.Abs((double)value) : 0);

    private SmallInput Lone(string text) => new([text], cases.MostCases is not null);

    /// <summary>
    /// The cases are in no order of size, since a program may trip over what a larger one left behind.
    /// </summary>
    private SmallInput Pack(SeededRandom random, int count, int size) =>
        new(
            [
                .. Enumerable
                    .Range(0, Math.Min(count, cases.MostCases ?? 1))
                    .Select(at => Short(random, at % 2 == 0 ? size : random.Next(1, size))),
            ],
            cases.MostCases is not null
        );

    /// <summary>A case of the largest size, up to the given one, that makes a short input.</summary>
    private string Short(SeededRandom random, int size)
    {
        for (; ; size--)
        {
            if (Write(random, size) is var text && (size == 1 || Lone(text).Text.Length <= ShortLength))
            {
                return text;
            }
        }
    }

    private string Write(SeededRandom random, int size)
    {
        using var text = new MemoryStream();
        using (var input = new InputWriter(text))
        {
            cases.Write(input, random, size);
        }

        return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length);
    }

    /// <summary>For a problem with no generator of cases.</summary>
    private sealed class WholeInputs(TestGenerator tests) : CaseGenerator
    {
        public override void Write(InputWriter input, SeededRandom random, int size) =>
            tests.WriteSmall(input, random, Math.Min(size, TestGenerator.LargestSmallSize));
    }
}
