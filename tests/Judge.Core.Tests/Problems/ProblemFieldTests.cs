using Judge.Core.Problems;

namespace Judge.Core.Tests.Problems;

public class ProblemFieldTests
{
    private static readonly ProblemDefinition Full = FullProblem.Definition;

    [Fact]
    public void Every_property_of_a_problem_has_one_entry_in_ProblemFields()
    {
        var properties = Variants
            .StoredProperties(typeof(ProblemDefinition))
            .SelectMany(property =>
                property.PropertyType == typeof(Limits)
                    ? Variants.StoredProperties(typeof(Limits)).Select(limit => $"{property.Name}.{limit.Name}")
                    : [property.Name]
            );
        var entries = ProblemFields.All.Select(field => field.Name).ToList();
        Assert.Empty(properties.Except(entries));
        Assert.Empty(entries.Except(properties));
        Assert.Distinct(entries);
    }

    [Fact]
    public void Change_of_any_value_at_any_depth_is_listed() =>
        Assert.Empty(
            Variants
                .Of(Full)
                .Where(variant => Changes.Between(Full, variant.Problem).Count == 0)
                .Select(variant => variant.Path)
        );

    [Fact]
    public void Field_changes_the_judging_key_just_when_its_entry_says_that_it_affects_results()
    {
        var variants = Variants.Of(Full).ToList();
        Assert.All(ProblemFields.All, field =>
            Assert.Equal(
                (field.Name, field.KeyParts.Count > 0),
                (
                    field.Name,
                    variants.Exists(variant =>
                        $"{variant.Path}.".StartsWith($"{field.Name}.", StringComparison.Ordinal)
                        && variant.Problem.JudgingKey() != Full.JudgingKey()
                    )
                )
            )
        );
    }

    [Fact]
    public void Change_from_the_lowest_raw_value_to_the_highest_is_listed() =>
        Assert.Equal(
            ["Changed the better raw value from the lower to the higher."],
            Changes.Between(Full, Full with { Objective = Full.Objective! with { Better = Better.Higher } })
        );
}
