using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>
/// The programs that make and validate inputs. A source of the same name takes the place of the old one.
/// </summary>
internal sealed class GeneratorsModel : ProgramsPage
{
    public static readonly (string Value, string Words)[] Protocols =
    [
        ($"{Protocol.Testlib}", "Exit code 0, as in testlib"),
        ($"{Protocol.Icpc}", "Exit code 42, as in ICPC"),
    ];

    private const int MostCommands = Bounds.GeneratorCommands;

    /// <summary>Those of a group's arguments that go to every validator.</summary>
    public static string ArgumentsOf(Group group) =>
        CommandWords.Join(
            group.ValidatorArguments.Where(entry => entry.Validator is null).SelectMany(entry => entry.Arguments)
        );

    public static string SmallCasesOf(ProblemDefinition problem) =>
        problem.SmallCases is { } command ? CommandWords.Join(command.Arguments.Prepend(command.Generator)) : "";

    public Task<IActionResult> OnPostGeneratorAsync() =>
        EditJudgingAsync(async () =>
        {
            var old = Named("generator", Definition.Generators);
            var generator = await ReadProgramAsync("generator", old);
            var isChanged =
                old is not null && (old.Language != generator.Language || !old.Files.SequenceEqual(generator.Files));
            return Definition with
            {
                Generators =
                [
                    .. Definition.Generators.Where(other => other != old),
                    generator with
                    {
                        Name = old?.Name ?? generator.Name,
                    },
                ],
                Tests =
                [
                    .. Definition.Tests.Select(test =>
                        isChanged && test.Generation?.Generator == old!.Name ? Unmade(test) : test
                    ),
                ],
            };
        });

    public Task<IActionResult> OnPostRemoveGeneratorAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                Generators = [.. problem.Generators.Where(generator => generator.Name != Field("name"))],
                SmallCases = problem.SmallCases?.Generator == Field("name") ? null : problem.SmallCases,
            }
        );

    public Task<IActionResult> OnPostSmallCasesAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                SmallCases = CommandWords.Split(Field("small-cases")) is [var generator, .. var arguments]
                    ? new Generation(generator, arguments)
                    : null,
            }
        );

    public Task<IActionResult> OnPostTestsAsync() =>
        EditJudgingAsync(problem =>
        {
            List<List<string>> commands =
            [
                .. TextFile
                    .Normalise(Field("commands"))
                    .Split('\n')
                    .Select(CommandWords.Split)
                    .Where(words => words.Count > 0),
            ];
            List<string> groups = [.. Form["groups"].OfType<string>()];
            if (commands.Count is 0 or > MostCommands || (groups.Count == 0 && problem.Groups.Count > 0))
            {
                throw new BadInputException(
                    $"Give 1 to {MostCommands} commands, one on each line, "
                        + "and tick the groups that their tests are for."
                );
            }

            if (
                commands.Find(words =>
                    problem.Generators.All(generator => generator.Name != words[0])
                    || words.Exists(word => word is ">" or "|")
                ) is
                { } odd
            )
            {
                throw new BadInputException(
                    $"'{CommandWords.Join(odd)}' is not a generator's name and its arguments. The generators "
                        + $"are: {string.Join(", ", problem.Generators.Select(generator => generator.Name))}."
                );
            }

            // The first test of a problem with no groups starts one, which the others join.
            return commands.Aggregate(problem, (grown, words) =>
                grown.AddTest(
                    new TestCase("", "", "")
                    {
                        Generation = new Generation(words[0], words[1..]),
                        Note = CommandWords.Join(words),
                    },
                    groups.Count > 0 ? groups : [.. grown.Groups.Select(group => group.Name)]
                )
            );
        });

    public Task<IActionResult> OnPostValidatorAsync() =>
        EditJudgingAsync(async () =>
        {
            var old = Named("validator", Definition.Validators.Select(validator => validator.Program));
            var program = await ReadProgramAsync("validator", old);
            var validator = new Validator(
                program with
                {
                    Name = old?.Name ?? program.Name,
                },
                Choice<Protocol>("validator-protocol")
            )
            {
                Arguments = CommandWords.Split(Field("validator-arguments")),
            };
            return Definition with
            {
                Validators = [.. Definition.Validators.Where(other => other.Program != old), validator],
            };
        });

    public Task<IActionResult> OnPostRemoveValidatorAsync() =>
        EditJudgingAsync(problem =>
            problem with
            {
                Validators = [.. problem.Validators.Where(validator => validator.Program.Name != Field("name"))],
            }
        );

    public Task<IActionResult> OnPostGroupArgumentsAsync() =>
        EditJudgingAsync(problem => problem with { Groups = [.. problem.Groups.Select(WithArguments)] });

    private JuryProgram? Named(string role, IEnumerable<JuryProgram> programs) =>
        programs.FirstOrDefault(program =>
            program.Name == Path.GetFileNameWithoutExtension(ChosenName(role))
            || program.Files[0].Name == ChosenName(role)
        );

    /// <summary>Its answer goes too, unless it was given and no solution could make another.</summary>
    private TestCase Unmade(TestCase test) =>
        test.IsAnswerMade || Definition.Reference is not null
            ? test with
            {
                Input = "",
                Answer = "",
                IsAnswerMade = false,
            }
            : test with
            {
                Input = "",
            };

    private Group WithArguments(Group group)
    {
        var typed = Field($"arguments-{group.Name}");
        ValidatorArguments[] forAll = typed == "" ? [] : [new(CommandWords.Split(typed))];
        return typed == ArgumentsOf(group)
            ? group
            : group with
            {
                ValidatorArguments =
                [
                    .. forAll,
                    .. group.ValidatorArguments.Where(entry => entry.Validator is not null),
                ],
            };
    }
}
