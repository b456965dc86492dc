using System.Text.Json;
using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using static Judge.Core.Tests.Scoring.Sketch;

namespace Judge.App.Tests.Submissions;

public class GradeReportTests
{
    private static readonly ProblemDefinition Mixed = Problem(
        "Sab",
        Group("1", 50, "a"),
        Group("2", 50, "b") with
        {
            Feedback = Feedback.GroupOnly,
        }
    );

    [Theory]
    [InlineData(Disclosure.Result, "")]
    [InlineData(Disclosure.Author, "log S")]
    [InlineData(Disclosure.Jury, "fault log S a b")]
    public void Each_viewer_gets_only_the_text_that_is_theirs(Disclosure disclosure, string shown)
    {
        var report = Report(disclosure);
        var everything = JsonSerializer.Serialize(
            new { report, Files = report.Groups.SelectMany(group => group.Tests).Select(test => test.Files) }
        );
        Assert.Equal(
            shown,
            string.Join(' ', "fault log S a b".Split(' ').Where(secret => everything.Contains($"secret {secret}")))
        );
    }

    [Fact]
    public void A_hidden_test_gives_its_author_rounded_measures_and_a_fixed_phrase()
    {
        var groups = Report(Disclosure.Author).Groups;
        Assert.Equal(new TestReport("a", Verdict.RTE, 130, 1300, 4096, null, "It crashed."), groups[1].Tests.Single());
        Assert.Equal(123, groups[0].Tests.Single().CpuMs);
        Assert.Empty(groups[2].Tests);
    }

    private static GradeReport Report(Disclosure disclosure)
    {
        var judging = new Judging
        {
            Status = JobStatus.Done,
            Verdict = Verdict.RTE,
            CompileLog = "secret log",
            Fault = "secret fault",
            Tests =
            [
                .. Mixed.Tests.Select(test => new TestResult
                {
                    Test = test.Name,
                    Verdict = Verdict.RTE,
                    Cpu = TimeSpan.FromMilliseconds(123),
                    Wall = TimeSpan.FromMilliseconds(1234),
                    Memory = ByteSize.FromKilobytes(3333),
                    Summary = "It crashed.",
                    Message = $"secret {test.Name}",
                    Stderr = $"secret {test.Name}",
                    Output = $"secret {test.Name}",
                }),
            ],
        };
        return GradeReport.Of("mixed", "c", Mixed, judging, new RelativePoints(Mixed), disclosure);
    }
}
