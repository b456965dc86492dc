using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Edits of a definition's validators and of the arguments that groups give them, as pure functions.</summary>
public static class ValidatorEdits
{
    /// <summary>Adds a validator, or replaces the one of the same name.</summary>
    public static ProblemDefinition SetValidator(
        this ProblemDefinition problem,
        ProgramUpload upload,
        Protocol protocol,
        IReadOnlyList<string> arguments,
        OfferedLanguages languages
    )
    {
        var (old, program) = upload.ApplyToNamesake(
            problem.Validators.Select(validator => validator.Program),
            "validator",
            languages
        );
        var validator = new Validator(program, protocol) { Arguments = arguments };
        return problem with { Validators = [.. problem.Validators.Where(other => other.Program != old), validator] };
    }

    public static ProblemDefinition RemoveValidator(this ProblemDefinition problem, string? name) =>
        problem with
        {
            Validators = [.. problem.Validators.Where(validator => validator.Program.Name != name)],
        };

    /// <summary>The arguments that a group gives to every validator, as one line.</summary>
    public static string SharedValidatorArguments(this Group group) =>
        ArgumentText.Join(
            group.ValidatorArguments.Where(entry => entry.Validator is null).SelectMany(entry => entry.Arguments)
        );

    /// <summary>Replaces each group's shared arguments. Its imported arguments for a single validator stay.</summary>
    public static ProblemDefinition SetSharedValidatorArguments(
        this ProblemDefinition problem,
        Func<Group, string> lineOf
    ) =>
        problem with
        {
            Groups = [.. problem.Groups.Select(group => WithSharedArguments(group, lineOf(group).Trim()))],
        };

    private static Group WithSharedArguments(Group group, string line)
    {
        ValidatorArguments[] shared = line == "" ? [] : [new(ArgumentText.Split(line))];
        return line == group.SharedValidatorArguments()
            ? group
            : group with
            {
                ValidatorArguments =
                [
                    .. shared,
                    .. group.ValidatorArguments.Where(entry => entry.Validator is not null),
                ],
            };
    }
}
