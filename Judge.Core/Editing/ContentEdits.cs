using System.Text.RegularExpressions;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Edits of a definition's statements, attachments and jury solutions, as pure functions.</summary>
public static partial class ContentEdits
{
    /// <summary>A statement that is left with neither text nor PDF is removed.</summary>
    public static ProblemDefinition ChangeStatement(
        this ProblemDefinition problem,
        string language,
        Func<Statement, Statement> change
    )
    {
        var all =
            problem.Statements.Any(statement => statement.Language == language) ? problem.Statements
            : LanguageTag().IsMatch(language) ? problem.Statements.Append(new Statement(language, ""))
            : throw new BadInputException(
                $"'{language}' is not the tag of a language. Give one such as en, sr or pt-BR."
            );
        var changed = all.Select(statement => statement.Language == language ? change(statement) : statement);
        return problem with
        {
            Statements =
            [
                .. changed.Where(statement =>
                    statement.Pdf is not null || !string.IsNullOrWhiteSpace(statement.Markdown)
                ),
            ],
        };
    }

    /// <summary>It takes the place of one of the same name.</summary>
    public static ProblemDefinition Attach(this ProblemDefinition problem, Attachment file) =>
        problem with
        {
            Attachments = [.. problem.Detach(file.Name).Attachments, file],
        };

    public static ProblemDefinition Detach(this ProblemDefinition problem, string name) =>
        problem with
        {
            Attachments = [.. problem.Attachments.Where(file => file.Name != name)],
        };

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

    /// <summary>
    /// The reference's raw value is a mean over certain tests. On others it would be a false record, so it is dropped,
    /// for a worker to measure again.
    /// </summary>
    public static ProblemDefinition WithoutStaleRecord(this ProblemDefinition edited, ProblemDefinition before) =>
        edited.Objective is { Points: ObjectivePoints.Relative, Reference: not null } objective
        && objective == before.Objective
        && !ScoredInputs(edited).SequenceEqual(ScoredInputs(before))
            ? edited with
            {
                Objective = objective with { Reference = null },
            }
            : edited;

    private static IEnumerable<string> ScoredInputs(ProblemDefinition problem)
    {
        var groups = problem.GroupsByTest();
        return problem
            .Tests.Where(test => groups.Contains(test.Name))
            .Select(test => test.Input)
            .Order(StringComparer.Ordinal);
    }

    /// <summary>The answers that one reference solution made are stale under another.</summary>
    private static ProblemDefinition WithSolutions(this ProblemDefinition problem, IEnumerable<JurySolution> solutions)
    {
        var edited = problem with { JurySolutions = [.. solutions] };
        return
            edited.Reference is { } reference
            && (reference.Language, reference.Source) != (problem.Reference?.Language, problem.Reference?.Source)
            ? edited.DropMadeAnswers()
            : edited;
    }

    [GeneratedRegex(@"\A[a-z]{2,3}(?:-[A-Za-z0-9]{2,8})?\z")]
    private static partial Regex LanguageTag();
}
