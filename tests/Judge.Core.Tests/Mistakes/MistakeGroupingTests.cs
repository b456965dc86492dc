using Judge.Core.Mistakes;

namespace Judge.Core.Tests.Mistakes;

/// <summary>
/// A result is written as its subtasks, with one letter for each test: a dot is AC, W is WA, T is TLE, R is RTE, and a
/// dash is skipped. After a bar come the small inputs: x is failed, a dot is passed, and a dash was not tried.
/// </summary>
public sealed class MistakeGroupingTests
{
    [Theory]
    [InlineData("12", ".W- ...", ".W- ...")]
    [InlineData("23 1", "W-- ...", ".W- ...", ".W- ...")]
    [InlineData("1 2", ".W- ...", ".R- ...")]
    [InlineData("1 2", ".W- .W-", ".W- ...")]
    [InlineData("1 2", ".W- .W-", ".W- ..W")]
    [InlineData("12", ".W- .W-", ".W- ---")]
    [InlineData("123", ".W- T--", ".W- .W-", ".W- .T-")]
    [InlineData("1 2", "T-- .W-", ".W- .W-")]
    [InlineData("123", "... T--", "... .T-", "... ..T")]
    [InlineData("1 2", "... T--", "T-- T--")]
    [InlineData("12", ". T T T T T", ". . T T T T")]
    [InlineData("13 2", "W|x.", "W|.x", "W|x.")]
    [InlineData("123", "W|x-", "W|-x", "W|--")]
    [InlineData("134 2", "W|--", "W|.x", "W|x.", "W|x.")]
    [InlineData("1 2", "W.|x", ".W|x")]
    public void Submissions_are_grouped_by_what_they_are_known_to_fail(string expected, params string[] results) =>
        Assert.Equal(expected, Describe(MistakeGrouping.Of(results.Select((text, index) => Parse(index + 1, text)))));

    [Theory]
    [InlineData("Wrong answer on test 2b. Passes subtask 1, and test 2a.", "... .W-")]
    [InlineData("Wrong answer on test 1b. All pass test 1a.", ".W- W--", ".W- ---")]
    [InlineData("Wrong answer on tests 1a and 3a. Run-time error on test 2a.", "W R W")]
    [InlineData("Wrong answer on tests 1a, 1b, 1c and 2 more.", "WWWWW")]
    [InlineData("Too slow on subtask 2. All pass subtask 1.", ". T-", ". .T")]
    [InlineData("Too slow on test 2a. Passes subtask 1.", ". T-")]
    [InlineData("Wrong answer on test 1a. Too slow on subtasks 2 and 3.", "W T T")]
    public void Group_says_only_what_holds_for_every_member(string expected, params string[] results)
    {
        var group = Assert.Single(MistakeGrouping.Of(results.Select((text, index) => Parse(index, text))));

        Assert.Equal(expected, string.Join(' ', [$"{group.Headline}.", .. group.Details]));
    }

    [Fact]
    public void Test_that_changed_between_revisions_is_another_test_and_a_different_crash_is_another_mistake()
    {
        var (old, crash) = (Parse(1, ".W W"), Parse(4, "R"));

        var groups = MistakeGrouping.Of([
            old,
            Changed(old, 2, "1a"),
            Changed(old, 3, "1b"),
            crash,
            crash with
            {
                SubmissionId = 5,
                Crash = "It divided by zero.",
            },
        ]);

        Assert.Equal("12 3 4 5", Describe(groups));

        static Failure Changed(Failure failure, long id, string test) =>
            new(id, [.. failure.Outcomes.Select(one => one.Test == test ? one with { Key = "new" } : one)], []);
    }

    [Fact]
    public void Random_classes_are_split_without_contradiction_whatever_their_order()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var texts = Enumerable.Range(0, random.Next(1, 30)).Select(_ => RandomResult(random)).ToArray();
            var failures = texts.Select((text, id) => Parse(id, text)).ToArray();

            var groups = MistakeGrouping.Of(failures);

            Assert.Equal(failures, groups.SelectMany(group => group.Members).OrderBy(one => one.SubmissionId));
            Assert.Equal(groups.OrderByDescending(group => group.Members.Count), groups);
            foreach (var group in groups)
            {
                var letters = group.Members.Select(one => texts[one.SubmissionId]).SelectMany(text => text.Index());
                Assert.DoesNotContain(letters.GroupBy(one => one.Index, one => one.Item), column =>
                    column.Contains('.') && column.Any(letter => letter is 'W' or 'R' or 'x')
                );
            }

            random.Shuffle(failures);
            Assert.Equal(Describe(groups), Describe(MistakeGrouping.Of(failures)));
        }
    }

    [Fact]
    public void Plan_for_any_class_ends_within_its_limits_and_runs_every_kept_program_on_every_input()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var failures = Enumerable
                .Range(0, random.Next(1, 150))
                .Select(id => Parse(id, RandomResult(random)))
                .ToList();
            var mistakes = failures.ConvertAll(_ => random.Next(1 + seed));
            var groups = MistakeGrouping.Of(failures);
            var (inputs, searches, runs) = (new MistakeInputs(1).For(groups), 0, 0);
            while (inputs.Next() is { SubmissionId: var id } step)
            {
                // Mistake 0 needs a large input, and each other one has a small input of its own.
                var own = $"{mistakes[(int)id]}";
                (searches, runs) = (searches + (step.Inputs.Count == 0 ? 1 : 0), runs + step.Inputs.Count);
                Assert.InRange(searches, 0, Bounds.MistakeSearches);
                Assert.InRange(runs, 0, Bounds.MistakeSearches * Bounds.MistakePrograms);
                foreach (var found in step.Inputs)
                {
                    found.Trials[id] = new Trial(found.Input == own ? Verdict.WA : Verdict.AC);
                }

                if (step.Inputs.Count == 0 && own == "0")
                {
                    inputs.Searched[id] = "Nothing was found.";
                }
                else if (step.Inputs.Count == 0)
                {
                    inputs.Add(id, new FoundInput(own, "", 1, null), new Trial(Verdict.WA));
                }
            }

            var kept = Math.Min(failures.Count, Bounds.MistakePrograms);
            Assert.All(inputs.Found, found => Assert.Equal(kept, found.Trials.Count));
            Assert.Null(MistakeInputs.FromJson(inputs.ToJson()).For(groups).Next());
            Assert.Empty(inputs.For([]).Found);
        }
    }

    private static string RandomResult(Random random)
    {
        string[] subtasks = ["...", "W--", ".W-", ".R-", "T--", ".T-", "---"];
        var first = subtasks[random.Next(1, 6)];
        return $"{first} {string.Join(' ', random.GetItems(subtasks, 2))}|{random.GetString("x.--", 2)}";
    }

    private static string Describe(IEnumerable<MistakeGroup> groups) =>
        string.Join(' ', groups.Select(group => string.Concat(group.Members.Select(one => one.SubmissionId))));

    private static Failure Parse(long id, string text)
    {
        var parts = $"{text}|".Split('|');
        var subtasks = parts[0].Split(' ').Select((tests, index) => (Name: $"{index + 1}", Tests: tests)).ToList();
        var outcomes =
            from subtask in subtasks
            from test in subtask.Tests.Index()
            where test.Item != '-'
            select new Outcome(
                subtask.Name,
                $"{subtask.Name}{(char)('a' + test.Index)}",
                "",
                test.Item switch
                {
                    'W' => Verdict.WA,
                    'T' => Verdict.TLE,
                    'R' => Verdict.RTE,
                    _ => Verdict.AC,
                }
            );
        return new Failure(
            id,
            [.. outcomes],
            [.. subtasks.Where(one => one.Tests.Trim('.') == "").Select(one => one.Name)]
        )
        {
            Inputs = parts[1]
                .Index()
                .Where(one => one.Item != '-')
                .ToDictionary(one => $"{one.Index}", one => one.Item == 'x'),
        };
    }
}
