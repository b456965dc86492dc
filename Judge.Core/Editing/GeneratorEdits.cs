using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;

namespace Judge.Core.Editing;

/// <summary>Edits of a definition's generators and of the commands that run them, as pure functions.</summary>
public static class GeneratorEdits
{
    private const int MostCommands = Bounds.GeneratorCommands;

    /// <summary>
    /// Adds a generator, or replaces the one of the same name. If that changes it, its tests lose their inputs, and a
    /// worker generates them again.
    /// </summary>
    public static ProblemDefinition SetGenerator(
        this ProblemDefinition problem,
        ProgramUpload upload,
        OfferedLanguages languages
    )
    {
        var (old, generator) = upload.ApplyToNamesake(problem.Generators, "generator", languages);
        var edited = problem with { Generators = [.. problem.Generators.Where(other => other != old), generator] };
        var isSame = old?.Language == generator.Language && old.Files.SequenceEqual(generator.Files);
        edited = generator.IsKitClass && !isSame ? edited.WithKitGenerator(generator.Name) : edited;
        return old is null || isSame
            ? edited
            : edited.ChangeEach(
                test => test.Generation?.Generator == old.Name,
                test => problem.WithoutStaleAnswer(test with { Input = "" })
            );
    }

    /// <summary>
    /// The command for small inputs goes with its generator. Inputs that were generated already stay.
    /// </summary>
    public static ProblemDefinition RemoveGenerator(this ProblemDefinition problem, string? name) =>
        problem with
        {
            Generators = [.. problem.Generators.Where(generator => generator.Name != name)],
            SmallCases = problem.SmallCases?.Generator == name ? null : problem.SmallCases,
            UnlistedGenerators = problem.UnlistedWithout(name),
        };

    /// <summary>The text that <see cref="SetSmallCases"/> reads.</summary>
    public static string SmallCasesCommand(this ProblemDefinition problem) =>
        problem.SmallCases is { } command ? ArgumentText.Join(command.Arguments.Prepend(command.Generator)) : "";

    /// <param name="command">A generator's name and its arguments, or nothing.</param>
    public static ProblemDefinition SetSmallCases(this ProblemDefinition problem, string? command) =>
        problem with
        {
            SmallCases = ArgumentText.Split(command) is [var generator, .. var arguments]
                ? new Generation(generator, arguments)
                : null,
        };

    /// <param name="lines">
    /// One line for each test: a generator's name and its arguments. See <see cref="CommandRanges"/>.
    /// </param>
    public static ProblemDefinition AddGeneratedTests(
        this ProblemDefinition problem,
        string? lines,
        IReadOnlyCollection<string> groups
    )
    {
        var commands = TextFile
            .Normalise(lines ?? "")
            .Split('\n')
            .Select(ArgumentText.Split)
            .Where(words => words.Count > 0)
            .SelectMany(CommandRanges.Expand)
            .Take(MostCommands + 1)
            .ToList();
        if (commands.Count is 0 or > MostCommands || (groups.Count == 0 && problem.Groups.Count > 0))
        {
            throw new BadInputException(
                $"Give 1 to {MostCommands} commands, one on each line, and tick the groups that their tests are for. "
                    + "A range counts as one command for each of its numbers."
            );
        }

        var generators = problem.Generators.Select(generator => generator.Name).ToList();
        if (
            commands.Find(words => !generators.Contains(words[0]) || words.Exists(JudgingRules.NeedsShell)) is
            { } invalid
        )
        {
            throw new BadInputException(
                $"'{ArgumentText.Join(invalid)}' is not a generator's name and its arguments. "
                    + $"The generators are: {string.Join(", ", generators)}."
            );
        }

        foreach (var words in commands)
        {
            var test = new TestCase("", "", "")
            {
                Generation = new Generation(words[0], words[1..]),
                Note = ArgumentText.Join(words),
            };

            // In a problem with no groups, the first test starts one, which is then the default for the others.
            problem = problem.AddTest(test, groups.Count > 0 ? groups : problem.DefaultGroups());
        }

        return problem;
    }
}
