namespace Judge.Problems.Tests;

public class DebrisTests
{
    private readonly InProcess debris = new("debris");

    [Theory]
    [InlineData("2 2\n0 100\n100 0\n1\n1 2\n", "0.00")]
    [InlineData("2 3\n-1 0 -1\n-1 100 1\n1\n1 2\n", "0.50")]
    public void Button_worth_zero_works_minus_one_does_not_and_before_is_strict(string input, string average) =>
        Assert.Equal(average + "\n", debris.Solve(input));

    [Theory]
    [InlineData("0 1\n", "N is 0")]
    [InlineData("101 1\n", "N is 101")]
    [InlineData("1 0\n", "M is 0")]
    [InlineData("1 101\n", "M is 101")]
    [InlineData("1 1\n-2\n0\n", "E[1][1] is -2")]
    [InlineData("1 1\n101\n0\n", "E[1][1] is 101")]
    [InlineData("1 1\n5\n-1\n", "K is -1")]
    [InlineData("1 1\n5\n101\n", "K is 101")]
    [InlineData("2 2\n1 1\n1 1\n1\n3 1\n", "u[1] is 3")]
    [InlineData("2 2\n1 1\n1 1\n1\n1 0\n", "v[1] is 0")]
    [InlineData("2 2\n1 1\n1 1\n1\n1 1\n", "must differ")]
    [InlineData("2 2\n1 1\n1 1\n2\n2 1\n2 1\n", "listed twice")]
    [InlineData("2 1\n1\n1\n1\n1 2\n", "must exist")]
    public void Validator_refuses_each_broken_constraint(string input, string complaint) =>
        Assert.Contains(complaint, debris.Refusal(input));

    /// <summary>
    /// The two references share no formulation and no flow algorithm, so each proves the other on large inputs.
    /// </summary>
    [Fact]
    public void Reference_agrees_with_that_of_courses_on_every_hidden_test()
    {
        var courses = new InProcess("courses");
        foreach (var input in debris.HiddenInputs())
        {
            var lines = input.Split('\n').ToList();
            var countLine = 1 + int.Parse(lines[0].Split(' ')[0]);
            lines[0] += " " + lines[countLine];
            lines.RemoveAt(countLine);
            Assert.Equal(courses.Solve(string.Join('\n', lines)), debris.Solve(input));
        }
    }
}
