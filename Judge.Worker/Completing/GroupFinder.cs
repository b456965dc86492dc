using System.Text.Json;
using Judge.Core.Problems;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Jury;

namespace Judge.Worker.Completing;

/// <summary>What the validators say of an input.</summary>
/// <param name="Error">Null if it is valid.</param>
/// <param name="Groups">The groups whose constraints it is known to meet.</param>
internal sealed record InputReading(string? Error, IReadOnlyList<string> Groups, IReadOnlyList<VariableRange> Ranges);

/// <summary>
/// Finds the groups whose constraints an input meets. A validator of the kit names them, and another is called with
/// each group's arguments. Of groups that no validator tells apart, an input joins only the last with no constraints.
/// </summary>
internal sealed class GroupFinder
{
    private readonly JurySession jury;
    private readonly CatalogueEntry? builtIn;

    /// <summary>The groups that have the same validator calls. The last group's come first.</summary>
    private readonly List<(List<ValidatorCall> Calls, List<Group> Groups)> alike;

    public GroupFinder(JurySession jury, Catalogue catalogue)
    {
        var problem = jury.Problem;
        (this.jury, builtIn) = (jury, catalogue.Find(problem.BuiltIn));
        var tests = problem.Tests.Where(test => !test.IsSample).ToDictionary(test => test.Name);
        alike =
        [
            .. from subtask in problem.Groups.Reverse()
            let last = subtask.Tests.Select(tests.GetValueOrDefault).LastOrDefault(test => test is not null)
            let calls = ValidatorCall.For(problem, last ?? new TestCase("", "", ""), [subtask])
            group (calls, subtask) by JsonSerializer.Serialize(calls.Select(call => call.Arguments)) into same
            select (same.First().calls, same.Select(pair => pair.subtask).ToList()),
        ];
    }

    /// <summary>
    /// An admin may have renamed a built-in group or reworded its constraints, so it is matched by its constraints
    /// first and then by its name.
    /// </summary>
    public static string? ShippedName(CatalogueEntry entry, Group group) =>
        entry
            .Outline.Groups.Where(own => own.Constraints == group.Constraints)
            .Concat(entry.Outline.Groups.Where(own => own.Name == group.Name))
            .FirstOrDefault()
            ?.Name;

    /// <param name="mustFitLast">
    /// Whether an input that the last group's calls refuse counts as invalid at once. That saves time on guesses.
    /// </param>
    public async Task<InputReading> ReadAsync(string input, bool mustFitLast, CancellationToken cancellation)
    {
        InputFacts? own = null;
        try
        {
            await using var file = File.OpenRead(input);
            own = builtIn?.Code.FactsOf(file);
        }
        catch (InvalidInputException error)
        {
            return new InputReading(error.Message, [], []);
        }

        var (met, ranges, firstError, isValid) = (new List<Group>(), own?.Ranges, (string?)null, alike.Count == 0);
        foreach (var (calls, groups) in alike)
        {
            var (complaint, facts) = await RunAsync(calls, input, cancellation);
            firstError ??= complaint;
            if (complaint is null)
            {
                (isValid, ranges) = (true, ranges ?? facts?.Ranges);
                met.AddRange(Among(groups, own, facts));
            }
            else if (mustFitLast && !isValid)
            {
                break;
            }
        }

        return new InputReading(
            isValid ? null : firstError,
            [.. jury.Problem.Groups.Where(met.Contains).Select(group => group.Name)],
            ranges ?? []
        );
    }

    /// <param name="groups">They have the same calls, which accepted the input. The last one comes first.</param>
    private IEnumerable<Group> Among(List<Group> groups, InputFacts? own, InputFacts? uploaded) =>
        own is not null ? groups.Where(group => ShippedName(builtIn!, group) is { } name && own.Groups.Contains(name))
        : jury.Problem.Groups.Any(group => uploaded?.Groups.Contains(group.Name) == true)
            ? groups.Where(group => uploaded!.Groups.Contains(group.Name))
        : groups is [var only] && (jury.Problem.Groups.Count == 1 || only.ValidatorArguments.Count > 0) ? groups
        : groups.Where(group => group.Constraints == "").Take(1);

    private async Task<(string? Complaint, InputFacts? Facts)> RunAsync(
        List<ValidatorCall> calls,
        string input,
        CancellationToken cancellation
    )
    {
        InputFacts? known = null;
        foreach (var call in calls)
        {
            var (complaint, facts) = await call.RunAsync(jury, input, files: null, cancellation);
            if (complaint is not null)
            {
                return (complaint, null);
            }

            known ??= facts;
        }

        return (null, known);
    }
}
