using System.Text.Json.Serialization;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Data.Entities;

namespace Judge.App.Submissions;

/// <summary>
/// A judging as one viewer may see it. It is the JSON of <c>judge grade</c> and of the API, and what the submission
/// page draws, so nothing outside this file decides what a hidden test gives away.
/// </summary>
/// <param name="Verdict">Null until the judging is done, as is the score.</param>
public record GradeReport(
    string Problem,
    string Language,
    Verdict? Verdict,
    double? Score,
    double MaxScore,
    double? Objective,
    CompileReport? Compile,
    IReadOnlyList<GroupReport> Groups
)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For the jury: why the verdict is JE.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Fault { get; init; }

    /// <summary>A freeze hides the result, and even whether there is one yet.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Frozen { get; init; }

    /// <summary>Scores and raw values are those of the part of the tests that a running contest shows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Provisional { get; init; }

    /// <summary>Knows nothing of contests: a stored submission is read through <see cref="ResultReader"/>.</summary>
    /// <param name="problem">The revision that the judging was made against.</param>
    /// <param name="judging">With its test results loaded.</param>
    public static GradeReport Of(
        string slug,
        string language,
        ProblemDefinition problem,
        Judging judging,
        RelativePoints points,
        Disclosure disclosure
    )
    {
        var done = judging.Status == JobStatus.Done;
        var results = judging.Tests.ToDictionary(result => result.Test);
        var openTests = problem
            .JudgedGroups.Where(group => group.Feedback == Feedback.Full)
            .SelectMany(group => group.Tests)
            .ToHashSet();
        var order = TestOrder.Of(problem);
        var groups = problem.JudgedGroups.Zip(judging.GroupsOn(problem), (group, score) =>
        {
            var settled =
                done
                || (
                    (problem.ScoreTree is null || group.Folder is null)
                    && (
                        score.Verdict == Core.Verdict.AC
                        || (score.Verdict != Core.Verdict.SK && group.Rule == GroupRule.AllOrNothing)
                    )
                );
            var listed =
                disclosure == Disclosure.Jury
                || (disclosure == Disclosure.Author && group.Feedback != Feedback.GroupOnly);
            var members = listed ? order.TestsOf(group) : [];
            var weights = new Weights(problem, members);
            var tests = members.ConvertAll(test => ReportTest(group, weights, test, score));

            // A scored problem's points are known only at the end: a later test may void them.
            var earned =
                done || (settled && problem.Objective is null)
                    ? points.Of(score.Score, judging.Objective)
                    : (double?)null;
            return new GroupReport(group.Name, settled ? score.Verdict : null, earned, group.Points, tests);
        });
        var own = disclosure >= Disclosure.Author;
        var compile = own ? new CompileReport((long)judging.CompileTime.TotalMilliseconds, judging.CompileLog) : null;
        return new GradeReport(
            slug,
            language,
            judging.Verdict,
            done ? points.Of(judging.Score, judging.Objective) : null,
            problem.MaxScore,
            judging.Objective,
            compile,
            [.. groups]
        )
        {
            Warnings = own ? judging.Warnings : [],
            Fault = disclosure == Disclosure.Jury ? judging.Fault : null,
        };

        TestReport ReportTest(Group group, Weights weights, TestCase test, GroupScore score)
        {
            if (results.GetValueOrDefault(test.Name)?.In(group) is not { } result)
            {
                return new TestReport(test.Name, done ? Core.Verdict.SK : null, null, null, null, null, "");
            }

            var open = disclosure == Disclosure.Jury || openTests.Contains(test.Name);
            var share = score.Score == 0 ? 0 : points.Of(group.Points * weights.ShareOf([result]), judging.Objective);
            var (cpu, wall, memory) = open
                ? (result.Cpu, result.Wall, result.Memory)
                : (Coarse.Time(result.Cpu), Coarse.Time(result.Wall), Coarse.Memory(result.Memory));

            // The message of a judge error may quote the jury's answer, so only the jury sees it.
            var told = open && (result.Verdict != Core.Verdict.JE || disclosure == Disclosure.Jury);
            return new TestReport(
                test.Name,
                result.Verdict,
                (long)cpu.TotalMilliseconds,
                (long)wall.TotalMilliseconds,
                memory.Kilobytes,
                result.Objective,
                told ? result.Message : result.Summary
            )
            {
                Score =
                    !done ? null
                    : problem.ScoreTree?.FolderOf(group) is { } folder ? TreeScoring.ScoreOf(result, folder)
                    : group.Rule == GroupRule.Share && problem.Objective?.Points != ObjectivePoints.Relative ? share
                    : null,
                Files = open
                    ? new TestFiles(test.Input, test.Answer, result.Output, result.Stderr, result.Picture)
                    : null,
            };
        }
    }

    /// <summary>
    /// This report with provisional scores. A test that is not shown in full keeps its verdict, but loses its time,
    /// memory and message, through which a program could leak the test.
    /// </summary>
    internal GradeReport Narrow(ProvisionalView view, Judging judging, RelativePoints points)
    {
        var results = judging.Tests.ToDictionary(result => result.Test);
        var card = judging.Status == JobStatus.Done ? view.Score(judging.Tests, judging.Verdict) : null;
        return this with
        {
            Provisional = true,
            Score = card is null ? null : points.Of(card.Score, card.Objective),
            Objective = card?.Objective,
            Groups =
            [
                .. Groups.Select(
                    (group, index) =>
                        group with
                        {
                            Score = card is null ? null : points.Of(card.Groups[index].Score, card.Objective),
                            Tests = [.. group.Tests.Select(NarrowTest)],
                        }
                ),
            ],
        };

        TestReport NarrowTest(TestReport test) =>
            view.ShowsWhole(test.Name) || results.GetValueOrDefault(test.Name) is not { } result
                ? test with
                {
                    Score = null,
                }
                : new TestReport(
                    test.Name,
                    test.Verdict,
                    null,
                    null,
                    null,
                    view.ShownPart(result)?.Objective,
                    result.Summary
                );
    }
}

public sealed record CompileReport(long Ms, string Log);

/// <param name="Verdict">Null while the group's result is still open.</param>
public sealed record GroupReport(
    string Name,
    Verdict? Verdict,
    double? Score,
    double MaxScore,
    IReadOnlyList<TestReport> Tests
);

/// <param name="Verdict">Null until the test has run.</param>
public sealed record TestReport(
    string Name,
    Verdict? Verdict,
    long? CpuMs,
    long? WallMs,
    long? MemoryKb,
    double? Objective,
    string Message
)
{
    /// <summary>Its own points, in a group that shares them among its tests.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Score { get; init; }

    /// <summary>Set only when the viewer may see the test's data.</summary>
    [JsonIgnore]
    public TestFiles? Files { get; init; }
}

/// <summary>
/// The standard error is text, and the others are blobs' hashes. The output is null where it was not kept.
/// </summary>
public sealed record TestFiles(string Input, string Answer, string? Output, string Stderr, string? Picture);
