namespace Judge.Problems.Tests;

public class CoursesTests
{
    private readonly InProcess courses = new("courses");

    [Theory]
    [InlineData("2 2 1\n0 100\n100 0\n1 2\n", "0.00")]
    [InlineData("2 3 1\n-1 0 -1\n-1 100 1\n1 2\n", "0.50")]
    public void Zero_is_usable_minus_one_is_not_and_before_is_strict(string input, string average) =>
        Assert.Equal(average + "\n", courses.Solve(input));

    [Theory]
    [InlineData("0 1 0\n", "N is 0")]
    [InlineData("101 1 0\n", "N is 101")]
    [InlineData("1 0 0\n", "M is 0")]
    [InlineData("1 101 0\n", "M is 101")]
    [InlineData("1 1 -1\n", "K is -1")]
    [InlineData("1 1 101\n", "K is 101")]
    [InlineData("1 2 0\n5 -2\n", "X[1][2] is -2")]
    [InlineData("1 1 0\n101\n", "X[1][1] is 101")]
    [InlineData("2 2 1\n1 1\n1 1\n0 1\n", "A[1] is 0")]
    [InlineData("2 2 1\n1 1\n1 1\n1 3\n", "B[1] is 3")]
    [InlineData("2 2 1\n1 1\n1 1\n2 2\n", "must differ")]
    [InlineData("2 2 2\n1 1\n1 1\n1 2\n1 2\n", "listed twice")]
    [InlineData("2 3 2\n1 1 1\n1 1 1\n1 2\n2 1\n", "must exist")]
    [InlineData("2 2 1\n-1 1\n1 1\n1 2\n", "must exist")]
    [InlineData("1 2 0\n-1 -1\n", "must exist")]
    public void Validator_refuses_each_broken_constraint(string input, string complaint) =>
        Assert.Contains(complaint, courses.Refusal(input));

    [Theory]
    [InlineData("1 2\n1 3\n", "12")]
    [InlineData("1 3\n2 3\n", "2")]
    public void Group_1_allows_many_followers_but_one_prerequisite(string pairs, string groups) =>
        Assert.Equal(groups, string.Concat(courses.Validate("3 2 2\n1 1\n1 1\n1 1\n" + pairs)));

    [Fact]
    public void Each_group_has_a_test_of_its_largest_size()
    {
        var headers = courses
            .HiddenInputs()
            .Select(input => (courses.Validate(input)[0], input[..input.IndexOf('\n')]))
            .ToList();
        Assert.Contains(("1", "100 100 99"), headers);
        Assert.Contains(("2", "100 100 100"), headers);
    }

    [Fact]
    public void Reference_agrees_with_the_forest_solution_on_every_test_of_group_1() =>
        Assert.All(courses.HiddenInputs().Where(input => courses.Validate(input).Contains("1")), input =>
            Assert.Equal("", courses.Check(input, courses.Solve(input, "Subtask1")).Message)
        );
}
