using System.Text.Json;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Completing;
using Judge.Worker.Jury;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Validates an input that is not one of the problem's tests, with the built-in and the uploaded validators.
/// </summary>
internal sealed class CustomInputValidator
{
    private readonly JurySession jury;
    private readonly BuiltInProblem? builtIn;

    /// <summary>
    /// The distinct sets of validator calls among the problem's tests. An input is valid if it passes any one set.
    /// </summary>
    private readonly List<List<ValidatorCall>> validations;

    /// <param name="tests">
    /// The problem's tests. An invalid input gets the error of the first one's validator calls.
    /// </param>
    public CustomInputValidator(JurySession jury, IEnumerable<TestCase> tests)
    {
        this.jury = jury;
        var problem = jury.Problem;
        builtIn = BuiltInProblem.Find(problem.BuiltIn ?? "");
        validations =
        [
            .. tests
                .Select(test => ValidatorCall.For(problem, test))
                .DistinctBy(calls => JsonSerializer.Serialize(calls.Select(call => call.Arguments))),
        ];
    }

    /// <summary>
    /// Returns null for a valid input. Otherwise returns what is wrong with it, or says that the problem has no
    /// validator to tell.
    /// </summary>
    public async Task<string?> ErrorAsync(string input, CancellationToken cancellation)
    {
        if (!await CanValidateAsync(cancellation))
        {
            return "This problem has no working validator to tell whether the input is valid.";
        }

        try
        {
            await using var file = File.OpenRead(input);
            builtIn?.Validate(file);
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }

        string? first = null;
        foreach (var calls in validations)
        {
            if (await ComplaintAsync(calls, input, cancellation) is not { } complaint)
            {
                return null;
            }

            first ??= complaint;
        }

        return first;
    }

    /// <summary>
    /// Validates a typed input. Its author cannot see trailing blanks or empty last lines, so if the input is valid
    /// without them, they are removed from the file.
    /// </summary>
    public async Task<string?> ErrorOfTypedAsync(string input, CancellationToken cancellation)
    {
        if (await ErrorAsync(input, cancellation) is not { } error)
        {
            return null;
        }

        var typed = await File.ReadAllTextAsync(input, cancellation);
        var tidy = string.Join('\n', typed.Split('\n').Select(line => line.TrimEnd(' ', '\t'))).TrimEnd('\n') + "\n";
        if (tidy == typed)
        {
            return error;
        }

        await File.WriteAllTextAsync(input, tidy, cancellation);
        var left = await ErrorAsync(input, cancellation);
        await File.WriteAllTextAsync(input, left is null ? tidy : typed, cancellation);
        return left;
    }

    public async Task<bool> CanValidateAsync(CancellationToken cancellation)
    {
        try
        {
            foreach (var validator in jury.Problem.Validators)
            {
                await jury.StartAsync("validator", validator.Program, cancellation);
            }

            return builtIn is not null || jury.Problem.Validators.Count > 0;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private async Task<string?> ComplaintAsync(List<ValidatorCall> calls, string input, CancellationToken cancellation)
    {
        foreach (var call in calls)
        {
            if ((await call.RunAsync(jury, input, files: null, cancellation)).Complaint is { } complaint)
            {
                return complaint;
            }
        }

        return null;
    }
}
