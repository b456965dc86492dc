using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>
/// Keeps the order of the lists in which order means nothing, such as the tests of a group. Taking a test out of a
/// group and putting it back would otherwise leave a draft that differs from the published problem with no change to
/// list, and whose publication rejudges every submission.
/// </summary>
internal static class ListOrder
{
    /// <summary>Puts those lists in the order that they have in the model. New members go last.</summary>
    public static ProblemDefinition InOrderOf(this ProblemDefinition problem, ProblemDefinition? model)
    {
        if (model is null)
        {
            return problem;
        }

        var groups = model.Groups.ToLookup(group => group.Name);
        return problem with
        {
            Attachments = Ordered(problem.Attachments, model.Attachments, file => file.Name),
            Linked = Ordered(problem.Linked, model.Linked, linked => linked.Language),
            Languages = Ordered(problem.Languages, model.Languages, id => id),
            Validators = Ordered(problem.Validators, model.Validators, validator => validator.Program.Name),
            Generators = Ordered(problem.Generators, model.Generators, generator => generator.Name),
            Groups = [.. problem.Groups.Select(group => InOrderOf(group, groups[group.Name].FirstOrDefault()))],
        };
    }

    private static Group InOrderOf(Group group, Group? model) =>
        model is null
            ? group
            : group with
            {
                Tests = Ordered(group.Tests, model.Tests, name => name),
                DependsOn = Ordered(group.DependsOn, model.DependsOn, name => name),
            };

    private static IReadOnlyList<T> Ordered<T>(IReadOnlyList<T> list, IReadOnlyList<T> model, Func<T, string> nameOf)
    {
        // A package may list a name twice. Sorting would bring the two together, and so change an untouched list.
        if (list.Select(nameOf).SequenceEqual(model.Select(nameOf)))
        {
            return list;
        }

        var places = model.Select(nameOf).Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return [.. list.OrderBy(member => places.GetValueOrDefault(nameOf(member), int.MaxValue))];
    }
}
