using Judge.Core.Problems;
using Judge.Core.Seeds;

namespace Judge.Core.Tests.Seeds;

public class SeedTests
{
    [Theory]
    [InlineData("1-3,7", new long[] { 1, 2, 3, 7 })]
    [InlineData(" 5 0\n5-6, ", new long[] { 5, 0, 6 })]
    [InlineData("9223372036854775806-9223372036854775807", new[] { long.MaxValue - 1, long.MaxValue })]
    public void List_has_each_seed_once_in_its_order(string text, long[] seeds) =>
        Assert.Equal(seeds, SeedNumbers.ParseList(text));

    [Theory]
    [InlineData("", "Give seeds")]
    [InlineData("9-3", "run backwards")]
    [InlineData("-3", "'-3' is not")]
    [InlineData("1..5", "'1..5' is not")]
    [InlineData("1-2-3", "'1-2-3' is not")]
    [InlineData("9223372036854775808", "is not")]
    [InlineData("0-9223372036854775807", "at most 10,000")]
    [InlineData("1-10000,20000", "at most 10,000")]
    public void Other_text_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => SeedNumbers.ParseList(text)).Message);

    [Fact]
    public void Any_text_gives_a_bounded_list_or_a_refusal()
    {
        var (random, lists) = (new Random(1), 0);
        for (var round = 0; round < 3000; round++)
        {
            var text = new string(random.GetItems<char>("0123999--, x", random.Next(24)));
            var error = Record.Exception(() => Assert.InRange(SeedNumbers.ParseList(text).Count, 1, Bounds.Seeds));
            Assert.True(error is null or BadInputException, $"{text}: {error}");
            lists += error is null ? 1 : 0;
        }

        Assert.InRange(lists, 100, 2900);
    }

    [Fact]
    public void Secret_seed_has_19_digits_and_names_its_test()
    {
        foreach (var tests in new[] { 1, 3, 20, 997 })
        {
            var seeds = Enumerable.Range(0, tests).Select(test => SeedNumbers.NewSecret(test, tests)).ToList();
            Assert.Equal(Enumerable.Range(0, tests), seeds.Select(seed => SeedNumbers.TestOf(seed, tests)));
            Assert.Equal(tests, seeds.Distinct().Count(seed => $"{seed}".Length == 19));
            Assert.Equal((tests - 1, 0), (SeedNumbers.TestOf(0, tests), SeedNumbers.TestOf(1, tests)));
        }
    }

    [Fact]
    public void Seed_fills_its_placeholder_or_else_follows_the_arguments()
    {
        var (plain, seeded) = (new TestCase("a", "", ""), new TestCase("a", "", "") { Seed = new(7) });
        var (marked, unmarked) = (new Generation("gen", ["--seed={seed}", "9"]), new Generation("gen", ["9"]));
        Assert.Equal(["--seed=7", "9"], marked.ArgumentsFor(seeded));
        Assert.Equal(["9", "7"], unmarked.ArgumentsFor(seeded));
        Assert.Equal(["9"], unmarked.ArgumentsFor(plain));
        Assert.Matches("^--seed=1[0-9]{9}$", marked.ArgumentsFor(plain)[0]);
        Assert.NotEqual(marked.ArgumentsFor(plain), marked.ArgumentsFor(plain with { Name = "b" }));
    }

    [Theory]
    [InlineData(5, 0, 2 / 32.0)]
    [InlineData(6, 0, 2 / 64.0)]
    [InlineData(9, 1, 22 / 1024.0)]
    [InlineData(3, 3, 1)]
    [InlineData(0, 0, 1)]
    public void Differences_of_one_size_give_the_sign_tests_chance(int wins, int losses, double chance)
    {
        var comparison = Compare([
            .. Enumerable.Repeat((1.0, 2.0), wins),
            .. Enumerable.Repeat((2.0, 1.0), losses),
            (3, 3),
        ]);
        Assert.Equal(
            (wins, losses, 1, chance, chance < 0.05),
            (comparison.Wins, comparison.Losses, comparison.Ties, comparison.PValue, comparison.IsSignificant)
        );
    }

    [Fact]
    public void Chance_that_is_estimated_is_close_to_the_exact_one() =>
        // 27 or more of 40 tosses on one side.
        Assert.Equal(
            0.03848,
            Compare([.. Enumerable.Repeat((1.0, 2.0), 27), .. Enumerable.Repeat((2.0, 1.0), 13)]).PValue,
            tolerance: 0.003
        );

    [Fact]
    public void Noise_seldom_counts_as_a_difference_and_a_real_one_does()
    {
        var random = new Random(1);
        Assert.InRange(Significant(0), 5, 40);
        Assert.InRange(Significant(6), 380, 400);

        int Significant(double gain) =>
            Enumerable
                .Range(0, 400)
                .Count(_ =>
                    Compare([
                        .. Enumerable
                            .Range(0, 10)
                            .Select(_ => (100 - gain + (8 * random.NextDouble()), 100 + (8 * random.NextDouble()))),
                    ]).IsSignificant
                );
    }

    [Fact]
    public void Swapping_the_programs_or_the_direction_mirrors_the_result_and_a_rejection_always_loses()
    {
        var random = new Random(2);
        var pairs = Enumerable
            .Range(0, 12)
            .Select(_ => (new RunValue(true, random.Next(-3, 9)), new RunValue(true, random.Next(-3, 9))))
            .ToList();
        var lower = PairedComparison.Of(Better.Lower, pairs);
        Assert.Equal(lower, PairedComparison.Of(Better.Higher, pairs.Select(pair => (pair.Item2, pair.Item1))));
        Assert.Equal(
            lower with
            {
                Wins = lower.Losses,
                Losses = lower.Wins,
                Change = -lower.Change,
            },
            PairedComparison.Of(Better.Higher, pairs)
        );
        Assert.All(Enum.GetValues<Better>(), better =>
            Assert.Equal(-1, PairedComparison.Advantage(better, new(false, null), new(true, 0)))
        );
    }

    private static PairedComparison Compare((double First, double Second)[] costs) =>
        PairedComparison.Of(
            Better.Lower,
            costs.Select(pair => (new RunValue(true, pair.First), new RunValue(true, pair.Second)))
        );
}
