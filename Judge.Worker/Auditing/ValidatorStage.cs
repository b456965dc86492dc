using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Problems.Kit;

namespace Judge.Worker.Auditing;

/// <summary>
/// Gives the validators malformed inputs, and gathers the ranges that a validator of the kit records.
/// </summary>
internal sealed class ValidatorStage(Audit audit) : AuditStage("Trying the validator", 0.1)
{
    public const string Subject = "the validator";

    private const int MostRanges = 500;

    private ILookup<string, Group> Groups => field ??= audit.Problem.GroupsByTest();

    public override async Task<bool> StepAsync(int step)
    {
        var problem = audit.Problem;
        if (step > 0)
        {
            var test = problem.Tests[step - 1];
            foreach (var range in (await audit.ReadAsync(audit.Jury.Blobs.PathOf(test.Input))).Ranges)
            {
                Record(test, range);
            }

            return step < problem.Tests.Count;
        }

        if (!await audit.InputJudge.Validator.CanValidateAsync(audit.Cancellation))
        {
            const string Message =
                "The problem has no validator that runs here. Nothing checks "
                + "that its tests keep to the statement, and the audit cannot make new inputs by editing them.";
            audit.Add(new Finding(FindingKinds.ValidatorLax, Severity.Warning, Subject, Message));
            return false;
        }

        await TryMalformedAsync();
        return problem.BuiltIn is not null || problem.Validators.Any(validator => validator.Program.IsKitClass);
    }

    public override void Conclude(bool isWhole)
    {
        if (!isWhole)
        {
            audit.Report.Ranges.Clear();
            audit.Note("There was no time to read the ranges of all tests.");
            return;
        }

        var order = audit.Problem.Groups.Select(group => group.Name).ToList();
        audit.Report.Ranges = [.. audit.Report.Ranges.OrderBy(range => order.IndexOf(range.Group))];
        foreach (var ranges in audit.Report.Ranges.GroupBy(range => range.Variable))
        {
            var (min, max, reached) = (
                ranges.Min(range => range.Min),
                ranges.Max(range => range.Max),
                audit.Work.Reached[ranges.Key]
            );
            string[] missed =
            [
                .. reached[0] || min is long.MinValue or int.MinValue ? [] : new[] { $"its lower bound, {min}" },
                .. reached[1] || max is long.MaxValue or int.MaxValue ? [] : new[] { $"its upper bound, {max}" },
            ];
            if (missed.Length > 0)
            {
                var seen = $"from {ranges.Min(range => range.Least)} to {ranges.Max(range => range.Greatest)}";
                audit.Add(
                    new Finding(
                        FindingKinds.BoundUnreached,
                        Severity.Warning,
                        ranges.Key,
                        $"In the tests it goes {seen}, and never reaches {string.Join(", or ", missed)}."
                    )
                );
            }
        }
    }

    /// <summary>
    /// Each with whether it is surely invalid. The format is not known, so some may be valid after all.
    /// </summary>
    private static IEnumerable<(string Words, string Text, bool IsSure)> Malformed(string text, bool isNumeric)
    {
        var (body, input) = (text.TrimEnd('\n'), new InputText(text));
        yield return ("rubbish in place of an input", "\u0001 ?\n\n\n", true);
        yield return ("a line of rubbish after the input", $"{body}\n\u0001rubbish ?\n", true);
        yield return ("an empty input", "", false);
        yield return (
            "an input without its last value",
            body[..Math.Max(0, body.LastIndexOfAny([' ', '\n']))] + "\n",
            false
        );
        if (input.Numbers.ToList() is [var first, ..] numbers)
        {
            yield return ("a word in place of the first number", input.With(first, "x"), isNumeric);
            yield return ("a word in place of the last number", input.With(numbers[^1], "x"), isNumeric);
            yield return ("a number with a zero in front", input.With(first, $"0{input[first]}"), false);
        }

        yield return ("a space at the end of a line", $"{body} \n", false);
        yield return ("an empty line at the end", $"{body}\n\n", false);
    }

    private async Task TryMalformedAsync()
    {
        List<string> texts =
        [
            .. audit.TestsBySize.Take(10).Select(test => audit.SmallTextOf(test.Input)).OfType<string>(),
        ];
        var isNumeric = texts.TrueForAll(text => !text.Any(char.IsLetter));
        string? valid = null;
        foreach (
            var text in texts
                .Where(text => text.Trim() != "")
                .OrderBy(text => text.Length < 6)
                .TakeWhile(_ => valid is null)
        )
        {
            valid = (await audit.ReadTextAsync(text)).Error is null ? text : null;
        }

        if (valid is null)
        {
            audit.Note(
                $"The validator was not tried, because it accepts no test of at most {Bounds.AuditInput} for the last group."
            );
            return;
        }

        List<(string Words, string Text, bool IsSure)> accepted = [];
        foreach (var probe in Malformed(valid, isNumeric).ExceptBy(texts, probe => probe.Text))
        {
            accepted.AddRange((await audit.ReadTextAsync(probe.Text)).Error is null ? [probe] : []);
        }

        audit.Work.IsValidatorStrict = !accepted.Exists(probe => probe.IsSure);
        foreach (var alike in accepted.GroupBy(probe => probe.IsSure))
        {
            var message = $"It accepts {string.Join("; ", alike.Select(probe => probe.Words))}.";
            audit.Add(
                new Finding(
                    FindingKinds.ValidatorLax,
                    alike.Key ? Severity.Error : Severity.Warning,
                    Subject,
                    alike.Key ? $"{message} So the audit makes no new inputs by editing tests." : message
                )
                {
                    Input = alike.First().Text,
                }
            );
        }
    }

    private void Record(TestCase test, VariableRange read)
    {
        var ranges = audit.Report.Ranges;
        foreach (var group in Groups[test.Name])
        {
            var reached = audit.Work.Reached.GetValueOrDefault(read.Name) ?? [false, false];
            audit.Work.Reached[read.Name] = [reached[0] || read.ReachesMin, reached[1] || read.ReachesMax];
            var at = ranges.FindIndex(range => (range.Group, range.Variable) == (group.Name, read.Name));
            if (at >= 0 && ranges[at] is var known)
            {
                ranges[at] = known with
                {
                    Least = Math.Min(known.Least, read.Least),
                    Greatest = Math.Max(known.Greatest, read.Greatest),
                    Min = Math.Min(known.Min, read.Min),
                    Max = Math.Max(known.Max, read.Max),
                };
            }
            else if (ranges.Count < MostRanges)
            {
                ranges.Add(new GroupRange(group.Name, read.Name, read.Least, read.Greatest, read.Min, read.Max));
            }
        }
    }
}
