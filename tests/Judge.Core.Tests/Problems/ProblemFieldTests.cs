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
    public void Label_of_the_raw_value_is_the_only_value_in_the_stored_key_that_needs_no_rejudge() =>
        Assert.Equal(
            ["Objective.Label"],
            Variants
                .Of(Full)
                .Where(variant =>
                    (variant.Problem.JudgingKey() != Full.JudgingKey())
                    != (variant.Problem.RejudgeAfter(Full) == RejudgeScope.All)
                )
                .Select(variant => variant.Path)
        );

    [Fact]
    public void Only_more_time_for_a_checker_or_an_interactor_rejudges_the_judge_errors()
    {
        var plain = Full with { Checker = new(), Interactor = null };
        Assert.Equal(RejudgeScope.JudgeErrors, WithMoreTime(Full).RejudgeAfter(Full));
        Assert.Equal(RejudgeScope.None, Full.RejudgeAfter(WithMoreTime(Full)));
        Assert.Equal(RejudgeScope.None, WithMoreTime(plain).RejudgeAfter(plain));

        static ProblemDefinition WithMoreTime(ProblemDefinition problem) =>
            problem with
            {
                Limits = problem.Limits with { JuryTime = problem.Limits.JuryTime * 2 },
            };
    }

    [Fact]
    public void Small_change_beside_a_large_one_is_listed_too()
    {
        var edited = Full with
        {
            Objective = Full.Objective! with { Reference = 12.50001 },
            Tests = [Full.Tests[0] with { Input = "other", Generation = null, Points = 1 }, .. Full.Tests.Skip(1)],
        };
        Assert.Equal(
            [
                "Changed the jury's value from 12.5 to 12.50001.",
                "Changed the input of test first.",
                "Changed the details of test first.",
            ],
            Changes.Between(Full, edited)
        );
    }

    [Fact]
    public void Two_members_of_one_name_are_no_change_by_themselves()
    {
        var twins = Full with { Validators = [Full.Validators[0], Full.Validators[0] with { Arguments = [] }] };
        Assert.Empty(Changes.Between(twins, ProblemDefinition.FromJson(twins.ToJson())));
    }

    [Fact]
    public void List_says_how_many_changes_to_groups_it_leaves_out()
    {
        var many = Full with { Groups = [.. Enumerable.Range(1, 60).Select(name => new Group { Name = $"{name}" })] };
        var edited = many with { Groups = [.. many.Groups.Select(group => group with { Points = 1 })] };
        Assert.Equal("Made 10 more changes to groups.", Changes.Between(many, edited)[^1]);
    }

    [Fact]
    public void Change_from_the_lowest_raw_value_to_the_highest_is_listed() =>
        Assert.Equal(
            ["Changed the better raw value from the lower to the higher."],
            Changes.Between(Full, Full with { Objective = Full.Objective! with { Better = Better.Higher } })
        );
}
