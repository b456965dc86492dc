using Judge.Core.Auditing;
using Judge.Core.Problems;

namespace Judge.Core.Tests.Auditing;

public class AuditRuleTests
{
    [Fact]
    public void Covering_takes_as_few_sets_as_a_search_of_all_choices()
    {
        var random = new Random(1);
        for (var round = 0; round < 300; round++)
        {
            List<IReadOnlySet<int>> sets =
            [
                .. Enumerable
                    .Range(0, random.Next(9))
                    .Select(_ => Enumerable.Range(0, 12).Where(_ => random.Next(4) == 0).ToHashSet()),
            ];
            var fewest = Enumerable
                .Range(0, 1 << sets.Count)
                .Select(bits => Enumerable.Range(0, sets.Count).Where(index => ((bits >> index) & 1) == 1).ToList())
                .Where(Covers)
                .Min(chosen => chosen.Count);
            var found = Covering.Fewest(sets);
            Assert.Equal((true, fewest), (Covers(found), found.Count));

            bool Covers(List<int> chosen) =>
                chosen.SelectMany(index => sets[index]).ToHashSet().SetEquals(sets.SelectMany(set => set));
        }
    }

    [Theory]
    [InlineData(0.01, null, 1.0)]
    [InlineData(0.9, null, 2.5)]
    [InlineData(0.9, 10.0, 2.5)]
    [InlineData(0.2, 1.2, 0.5)]
    [InlineData(0.9, 1.5, null)]
    public void Proposed_limit_has_a_margin_on_both_sides(double accepted, double? tooSlow, double? proposed) =>
        Assert.Equal(proposed, TimeProposal.Of(1, accepted, tooSlow).Proposed);

    [Fact]
    public void Label_turns_a_question_into_an_error_or_removes_it()
    {
        var (problem, asked) = (
            new ProblemDefinition { Title = "A" },
            new CheckerTest("in", "out", "ans", IsRight: false)
        );
        var report = AuditReport.FromJson(
            new AuditReport
            {
                Findings = [new(FindingKinds.CheckerAcceptsWrong, Severity.Warning, "", "") { Question = asked }],
            }.ToJson()
        );
        var wrong = problem.Label(asked);
        var right = wrong.Label(asked with { IsRight = true });
        Assert.Equal(Severity.Warning, Assert.Single(report.FindingsFor(problem)).Severity);
        Assert.Equal(Severity.Error, Assert.Single(report.FindingsFor(wrong)).Severity);
        Assert.Empty(report.FindingsFor(right));
        Assert.Equal((1, problem.AuditKey()), (right.CheckerTests!.Count, right.AuditKey()));
        Assert.Equal(problem.ToJson(), right.Unlabel(asked).ToJson());
    }
}
