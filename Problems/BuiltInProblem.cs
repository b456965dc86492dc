using Judge.Checkers;
using Judge.Problems.Kit;

namespace Judge.Problems;

/// <summary>A hidden test that the problem's code can write.</summary>
public sealed record GeneratedTest(string Name, string Purpose, string? OnlyGroup, Action<Stream> WriteInput);

/// <summary>
/// The code of one built-in problem. Its namespace is its registration: the generator, validator and painter in
/// <c>Judge.Problems.Bridges</c> belong to <c>bridges</c>.
/// </summary>
public sealed class BuiltInProblem
{
    public const int LargestSmallSize = TestGenerator.LargestSmallSize;

    private readonly TestGenerator generator;
    private readonly InputValidator validator;
    private readonly string space;

    private BuiltInProblem(string space)
    {
        Slug = space[(space.LastIndexOf('.') + 1)..].ToLowerInvariant();
        generator = Create<TestGenerator>(space)!;
        validator = Create<InputValidator>(space)
            ?? throw new InvalidOperationException($"{space} has a generator but no validator.");
        (this.space, HasPicture) = (space, Create<OutputPainter>(space) is not null);
        SearchInputs = new SearchInputs(Slug, Create<CaseGenerator>(space), generator);
    }

    public static IReadOnlyList<BuiltInProblem> All { get; } =
    [
        .. TypesOf<TestGenerator>()
            .Select(type => new BuiltInProblem(type.Namespace!))
            .OrderBy(problem => problem.Slug, StringComparer.Ordinal),
    ];

    public string Slug { get; }

    public SearchInputs SearchInputs { get; }

    public bool HasPicture { get; }

    /// <summary>The generator's tests, and then the files of the problem's folder <c>tests</c>.</summary>
    public IReadOnlyList<GeneratedTest> Tests =>
        [
            .. generator
                .Tests()
                .Select(
                    (plan, index) =>
                        new GeneratedTest($"{index + 1:00}", plan.Purpose, plan.OnlyGroup, stream =>
                            plan.WriteTo(stream, Slug)
                        )
                ),
            .. typeof(BuiltInProblem)
                .Assembly.GetManifestResourceNames()
                .Where(file => file.StartsWith($"{Slug}/", StringComparison.Ordinal))
                .OrderBy(file => file.Length)
                .ThenBy(file => file, StringComparer.Ordinal)
                .Select(file => new GeneratedTest(
                    Path.GetFileNameWithoutExtension(file),
                    $"the file {file}",
                    null,
                    to =>
                    {
                        using var input = typeof(BuiltInProblem).Assembly.GetManifestResourceStream(file)!;
                        input.CopyTo(to);
                    }
                )),
        ];

    public static BuiltInProblem? Find(string slug) => All.FirstOrDefault(problem => problem.Slug == slug);

    /// <summary>The groups whose constraints the input meets.</summary>
    /// <exception cref="InvalidInputException">It breaks the format or a constraint of the whole problem.</exception>
    public IReadOnlyList<string> Validate(Stream input) => FactsOf(input).Groups;

    /// <exception cref="InvalidInputException">It breaks the format or a constraint of the whole problem.</exception>
    public InputFacts FactsOf(Stream input) => InputFacts.Of(validator, input);

    /// <summary>Whether the generator has a test of this purpose.</summary>
    public bool HasPlan(string purpose) => generator.Tests().Any(plan => plan.Purpose == purpose);

    /// <summary>Writes the generator's test of this purpose, with the random numbers of a seed.</summary>
    public void WriteSeeded(Stream stream, string purpose, long seed) =>
        generator.Tests().First(plan => plan.Purpose == purpose).WriteTo(stream, Slug, seed);

    /// <inheritdoc cref="TestGenerator.WriteSmall"/>
    public void WriteSmall(Stream stream, SeededRandom random, int size)
    {
        using var input = new InputWriter(stream);
        generator.WriteSmall(input, random, size);
    }

    /// <summary>
    /// Draws an output, or gives null when the problem has no picture or the input is not one of its own.
    /// </summary>
    /// <param name="input">Read twice, as is the output: both must be seekable.</param>
    public Picture? Draw(Stream input, Stream output, Stream answer) =>
        Draw(input, output, answer, new PictureRequest());

    /// <inheritdoc cref="Draw(Stream, Stream, Stream)"/>
    public Picture? Draw(Stream input, Stream output, Stream answer, PictureRequest request)
    {
        if (
            Create<OutputPainter>(space) is not { } painter
            || SpecialChecker.Find(Slug)?.Check(input, output, answer)
                is not { Outcome: not CheckOutcome.JuryFault } check
        )
        {
            return null;
        }

        input.Position = output.Position = 0;
        painter.Request = request;
        return painter.Draw(new TokenReader(input, Party.Input), new TokenReader(output, Party.Contestant), check);
    }

    private static IEnumerable<Type> TypesOf<T>() =>
        typeof(BuiltInProblem).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract);

    private static T? Create<T>(string space)
        where T : class =>
        TypesOf<T>().SingleOrDefault(type => type.Namespace == space) is { } found
            ? (T?)Activator.CreateInstance(found, nonPublic: true)
            : null;
}
