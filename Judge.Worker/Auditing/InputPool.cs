using System.Text;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Problems.Kit;
using Judge.Worker.Counterexamples;

namespace Judge.Worker.Auditing;

/// <summary>
/// The valid inputs that an audit tries programs on: the small tests, what the generator makes, and edits of both. They
/// are made and answered only when they are first needed.
/// </summary>
internal sealed class InputPool(Audit audit) : IDisposable
{
    private const int MostSeeds = 30,
        MostInputs = 5000,
        InputsForEachSecond = 10,
        MostUnusable = 200,
        MostText = 2 << 20,
        ShortEnough = 400;

    private readonly Dictionary<PoolInput, (ScratchFile Input, ScratchFile Answer)> files = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly HashSet<string> seen = [.. audit.Work.Pool.Select(input => input.Text)];
    private InputSource? source;
    private bool isOpen;
    private int unusable;

    public List<PoolInput> Inputs => audit.Work.Pool;

    private List<string> Seeds => field ??= SeedsOf(audit);

    private bool Edits => audit.Work.IsValidatorStrict && source?.AllowsEdits != false && Seeds.Count > 0;

    private bool IsFull =>
        unusable >= MostUnusable
        || Inputs.Count
            >= (audit.Request.MostInputs ?? Math.Min(MostInputs, InputsForEachSecond * audit.Report.Seconds))
        || Inputs.Sum(input => input.Text.Length) > MostText;

    /// <summary>The inputs of the smallest tests.</summary>
    public static List<string> SeedsOf(Audit audit) =>
        [
            .. audit
                .TestsBySize.Take(MostSeeds)
                .Select(test => audit.SmallTextOf(test.Input))
                .OfType<string>()
                .Distinct()
                .Where((text, place) => place < 3 || text.Length <= 5 * ShortEnough),
        ];

    /// <summary>Null if there can be no more inputs, or the stage's time ran out while looking for one.</summary>
    public async Task<PoolInput?> AtAsync(int place)
    {
        while (place >= Inputs.Count && await OpenAsync() && !IsFull && !audit.IsLate)
        {
            var input = await DrawAsync(audit.Work.Drawn);
            Inputs.AddRange(input is null ? [] : [input]);
            (audit.Work.Drawn, audit.Report.Inputs, unusable) = (
                audit.Work.Drawn + 1,
                Inputs.Count,
                input is null ? unusable + 1 : 0
            );
        }

        return Inputs.ElementAtOrDefault(place);
    }

    /// <summary>Null if the reference solution makes no answer for the input, which is then a finding.</summary>
    /// <param name="timeLimit">Replaces the problem's.</param>
    public async Task<AuditedRun?> JudgeAsync(AuditedProgram program, PoolInput input, TimeSpan? timeLimit = null)
    {
        if (!files.TryGetValue(input, out var paths))
        {
            paths = files[input] = (audit.Jury.Scratch.NewFile(), audit.Jury.Scratch.NewFile());
            await File.WriteAllTextAsync(paths.Input.Path, input.Text, audit.Cancellation);
            if (
                await audit.InputJudge.AnswerAsync(paths.Input.Path, paths.Answer.Path, audit.Cancellation) is { } fault
            )
            {
                // The validators may not check all that the statement promises, and only an edit can break such a
                // promise.
                input.IsSound = false;
                var severity = input.IsGenerated ? Severity.Error : Severity.Warning;
                var advice = input.IsGenerated ? "" : " If the input is not valid, the validator should refuse it.";
                audit.Add(
                    new Finding(FindingKinds.SolutionsDisagree, severity, "the reference solution", fault + advice)
                    {
                        Input = input.Text,
                    }
                );
            }
        }

        return input.IsSound == false
            ? null
            : await program.JudgeAsync(audit.InputJudge.TemplateTest, paths.Input.Path, paths.Answer.Path, timeLimit);
    }

    public void Dispose()
    {
        foreach (var (input, answer) in files.Values)
        {
            input.Dispose();
            answer.Dispose();
        }
    }

    /// <returns>Whether there is any way to make and answer inputs.</returns>
    private async Task<bool> OpenAsync()
    {
        var problem = audit.Problem;
        var obstacle =
            !SearchRules.IsInputAlone(problem) ? "its tests differ in more than their input"
            : audit.Solutions is not [var first, ..]
            || !first.Expected.DemandsAcceptance()
            || await audit.StartAsync(first) is null
                ? "it has no reference solution that runs here"
            : problem.Validators.Count > 0 && !await audit.InputJudge.Validator.CanValidateAsync(audit.Cancellation)
                ? "its validator does not compile"
            : null;
        if (obstacle is null && !isOpen && SearchRules.Obstacle(problem with { OutputOnly = false }) is null)
        {
            try
            {
                source = await InputSource.OpenAsync(audit.Jury, audit.Cancellation);
                source = source.Guesses && !audit.Work.IsValidatorStrict ? null : source;
            }
            catch (BadInputException error)
            {
                audit.Note(error.Message);
            }
        }

        isOpen = true;
        obstacle ??=
            source is null && !Edits ? "it has neither a generator of small inputs nor a strict validator" : null;
        if (obstacle is not null)
        {
            audit.Note($"No new inputs were tried on this problem, because {obstacle}.");
        }

        return obstacle is null;
    }

    private async Task<PoolInput?> DrawAsync(int number)
    {
        // A test may catch a program that earns another group, whose constraints it also meets.
        var (text, isGenerated) = (Seeds.ElementAtOrDefault(number), true);
        number -= Seeds.Count;
        if (text is null && source is not null && (!Edits || number % 3 < 2))
        {
            (text, isGenerated) = (await GenerateAsync(Edits ? number - (number / 3) : number), !source.Guesses);
        }
        else if (text is null)
        {
            var random = SeededRandom.For($"edit {number}");
            var (edits, drawn) = (
                new InputEdits(random, audit.Work.Bounds),
                Enumerable
                    .Range(0, 3)
                    .Select(_ => Inputs.Count == 0 || random.Chance(15) ? random.Pick(Seeds) : random.Pick(Inputs).Text)
                    .ToList()
            );
            (text, isGenerated) = (
                edits.Edit(drawn.Find(one => one.Length <= ShortEnough) ?? drawn.MinBy(one => one.Length)!),
                false
            );
        }

        if (text is null || Encoding.UTF8.GetByteCount(text) > Bounds.AuditInput.Bytes || seen.Contains(text))
        {
            return null;
        }

        var reading = await audit.ReadTextAsync(text);
        seen.Add(text);
        if (reading.Error is not null && isGenerated && number >= 0)
        {
            audit.Note("The validator refuses some of the generator's small inputs. They were not used.");
        }

        return reading.Error is null ? new PoolInput(text, reading.Groups, isGenerated) : null;
    }

    private async Task<string?> GenerateAsync(int number)
    {
        try
        {
            return (await source!.MakeAsync(number, audit.Cancellation)).Text;
        }
        catch (BadInputException)
        {
            if (!source!.Guesses)
            {
                audit.Note("The generator fails to make some of its small inputs. 'judge counterexample' shows why.");
            }

            return null;
        }
    }
}
