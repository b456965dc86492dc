using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>A jury solution as its author gives it.</summary>
/// <param name="Name">Null to take the file's name, or else a free one.</param>
/// <param name="FileName">Null if the source was typed.</param>
/// <param name="Language">Null to tell it from the name's extension.</param>
public sealed record SolutionInput(
    string? Name,
    string? FileName,
    string? Language,
    string Source,
    Expectation Expected
);

/// <summary>Edits of a definition's jury solutions, as pure functions.</summary>
public static class SolutionEdits
{
    public static JurySolution? FindSolution(this ProblemDefinition problem, string? name) =>
        problem.JurySolutions.FirstOrDefault(solution => solution.Name == name);

    /// <summary>
    /// Adds a solution, or changes one. An imported solution keeps what the input cannot express: its other files, a
    /// language that is not installed here, and further verdicts or a range of scores while its expectation is
    /// unchanged.
    /// </summary>
    /// <param name="was">The name of the solution to change, or null.</param>
    public static ProblemDefinition SetSolution(
        this ProblemDefinition problem,
        string? was,
        SolutionInput input,
        OfferedLanguages languages
    )
    {
        var old = problem.FindSolution(was);
        var name = input.Name
            ?? input.FileName
            ?? TestCase.UniqueName("solution", problem.JurySolutions.Select(solution => solution.Name).ToHashSet());
        var language = input.Language switch
        {
            null => languages.ForFile(input.FileName ?? name)?.Id
                ?? throw new BadInputException("Choose the solution's language."),
            var chosen when chosen == old?.Language => chosen,
            var chosen => languages.Get(chosen).Id,
        };
        if (old is null)
        {
            return problem.SetSolution(null, new JurySolution(name, language, input.Source, input.Expected));
        }

        var expectsTheSame =
            (old.Expected.Verdict, old.Expected.Score) == (input.Expected.Verdict, input.Expected.Score);
        return problem.SetSolution(
            was,
            old with
            {
                Name = name,
                Language = language,
                Source = input.Source,
                Expected = expectsTheSame ? old.Expected : input.Expected,
            }
        );
    }

    /// <param name="was">The name of the solution that it replaces, or null.</param>
    public static ProblemDefinition SetSolution(this ProblemDefinition problem, string? was, JurySolution solution) =>
        solution.Name != was && problem.JurySolutions.Any(other => other.Name == solution.Name)
            ? throw new BadInputException($"There is a solution named '{solution.Name}' already. Choose another name.")
            : problem.WithSolutions(
                problem.JurySolutions.Any(other => other.Name == was)
                    ? problem.JurySolutions.Select(other => other.Name == was ? solution : other)
                    : problem.JurySolutions.Append(solution)
            );

    public static ProblemDefinition DeleteSolution(this ProblemDefinition problem, string name) =>
        problem.WithSolutions(problem.JurySolutions.Where(solution => solution.Name != name));

    public static ProblemDefinition MakeReference(this ProblemDefinition problem, string name) =>
        problem.WithSolutions(problem.JurySolutions.OrderBy(solution => solution.Name != name));

    /// <summary>If the reference solution changes, the answers that the old one made are dropped.</summary>
    private static ProblemDefinition WithSolutions(this ProblemDefinition problem, IEnumerable<JurySolution> solutions)
    {
        var edited = problem with { JurySolutions = [.. solutions] };
        return
            edited.Reference is { } reference
            && (reference.Language, reference.Source) != (problem.Reference?.Language, problem.Reference?.Source)
            ? edited.DropMadeAnswers()
            : edited;
    }
}
