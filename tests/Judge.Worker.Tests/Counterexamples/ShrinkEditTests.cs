using System.Text;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Worker.Counterexamples;

namespace Judge.Worker.Tests.Counterexamples;

public sealed class ShrinkEditTests
{
    [Theory]
    [InlineData("3 9\n5 6\n1 2 3\n", "2 9\n5\n1 2\n")]
    [InlineData("2 2\n1 2\n3 4\n5 6\n", "2 1\n1 2\n3\n5\n")]
    [InlineData("3 1\n7\n8\n9\n2 3\n", "2 1\n8\n9\n1 2\n")]
    [InlineData("2\n1\n5\n1\n6\n", "1\n1\n6\n")]
    [InlineData("2 3\n#..\n.#.\n", "2 2\n#.\n.#\n")]
    [InlineData("4000 -7000\n", "4 -7\n")]
    [InlineData("a\nb\n", "b\n")]
    public void Edits_keep_counts_in_step_with_what_they_count(string text, string edited) =>
        Assert.Contains(edited, ShrinkEdits.OfText.SelectMany(kind => kind(text)));

    [Fact]
    public void No_text_makes_an_edit_fail()
    {
        var random = new Random(9);
        string[] pieces =
        [
            "0",
            "1",
            "2",
            "3",
            "10",
            "-5",
            "-",
            "ab",
            "2147483647",
            "99999999999999999999",
            " ",
            " ",
            " ",
            "\n",
            "\n",
            "\r\n",
        ];
        for (var round = 0; round < 2000; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(14)));
            Assert.All(ShrinkEdits.OfText.SelectMany(kind => kind(text)), edited =>
                Assert.InRange(edited.Length, 1, text.Length + 1)
            );
        }
    }

    [Theory]
    [InlineData("peykan", 8)]
    [InlineData("bridges", 8)]
    [InlineData("coffee", 14)]
    [InlineData("linijopolis", 10)]
    [InlineData("wizards", 8)]
    [InlineData("dakimakura", 12)]
    [InlineData("petrol", 12)]
    [InlineData("charging", 8)]
    [InlineData("reign", 8)]
    [InlineData("race", 10)]
    [InlineData("courses", 8)]
    [InlineData("debris", 8)]
    [InlineData("particles", 16)]
    public void Edits_that_the_validator_accepts_lead_from_a_full_input_to_the_shortest(string slug, int shortest)
    {
        var problem = BuiltInProblem.Find(slug)!;
        var text = problem.SearchInputs[12].Text;
        while (
            ShrinkEdits
                .OfText.SelectMany(kind => kind(text))
                .FirstOrDefault(edited => ShrinkEdits.IsSimpler(edited, text) && IsValid(edited))
                is { } simpler
        )
        {
            text = simpler;
        }

        Assert.True(text.Length == shortest, text);

        bool IsValid(string input) =>
            Record.Exception(() => problem.Validate(new MemoryStream(Encoding.UTF8.GetBytes(input)))) switch
            {
                null => true,
                InvalidInputException => false,
                var other => throw new InvalidOperationException(input, other),
            };
    }

    [Fact]
    public void Scaled_down_command_keeps_its_words_and_the_order_of_its_numbers()
    {
        for (var number = 0; number < 200; number++)
        {
            var words = CommandSource.ScaledDown(
                ["-n=200000", "300000", "tree2", "0.5", "1", "200000", "1000000000"],
                number
            );
            Assert.Equal(["tree2", "0.5", "1", words[0][3..]], words[2..6]);
            Assert.InRange(int.Parse(words[5]), 1, int.Parse(words[1]));
            Assert.InRange(int.Parse(words[1]), 1, CommandSource.SizeOf(number) + 1);
        }
    }
}
