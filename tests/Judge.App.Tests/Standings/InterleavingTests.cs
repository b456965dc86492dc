using System.Text.Json;
using Judge.App.Contests;
using Judge.App.Standings;
using Judge.App.Tests.Contests;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tests.Standings;

/// <summary>
/// Submissions, results in any order, rejudges, new revisions, rulings and reads, which update the caches, go through
/// the database at random. Every read, of the contest or the practice table, must equal standings computed from the
/// test's own notes, which share no query or cache with it.
/// </summary>
public sealed class InterleavingTests : ContestFixture
{
    private const int FreezeMinute = 180;

    private static readonly string[] Users = ["ana", "ben", "cy"],
        Slugs = ["sum", "cost"];
    private static readonly string?[] Readers = [null, "ana", "ben", "jury"];

    private readonly List<Note> notes = [];
    private readonly Dictionary<string, ProblemDefinition> current = [];
    private readonly Dictionary<string, ParticipantStatus> statuses = [];
    private readonly HashSet<long> setAside = [];
    private Random random = null!;
    private double minute;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("icpc", 1)]
    [InlineData("ioi", 2)]
    [InlineData("ioi", 3, "scoring: last")]
    [InlineData("challenge", 4)]
    public async Task Any_interleaving_equals_a_computation_from_scratch(string rules, int seed, string option = "")
    {
        random = new Random(seed);
        var contest = await AddContestAsync(
            rules,
            "sum, { problem: cost, maxSubmissions: off }",
            $"freeze: '2:00'\nparticipants: [ana, ben, cy]\n{option}"
        );
        foreach (var column in (await BoardAsync("jury")).Columns)
        {
            current[column.Slug] = column.Problem;
        }

        for (var step = 0; step < 240; step++)
        {
            GoToMinute(minute += random.Next(4));
            await (
                random.Next(45) switch
                {
                    < 7 when minute < 300 => SubmitOneAsync(),
                    < 22 => FinishOneAsync(),
                    < 25 => RejudgeOneAsync(),
                    25 => ReviseAsync(),
                    < 28 => RuleOnOneAsync(),
                    < 31 => SetOneAsideAsync(),
                    _ => CompareAsync(contest, Pick(Readers)),
                }
            );
        }

        while (notes.Exists(note => note.Runs.Exists(run => run.Results is null)))
        {
            await FinishOneAsync();
        }

        GoToMinute(minute += 300);
        await CompareAsync(contest, "ana");
        await UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id));
        await CompareAsync(contest, "ana", knowsAs: "jury");
    }

    private static string Describe(Scoreboard board) =>
        JsonSerializer.Serialize(
            board.Rows.Select(row => new { row, History = board.HistoryOf(row.Entrant).Select(step => $"{step}") })
        );

    private static string Describe(IEnumerable<PracticeRow> table) =>
        JsonSerializer.Serialize(
            table.Select(row =>
                $"{(row.Rank, row.UserId, row.Total)} "
                + $"{string.Join(" ", row.Cells.Values.Select(cell => (cell.Best.SubmissionId, cell.Best.Points, cell.Attempts, cell.SolvedAt)).Order())}"
            )
        );

    private static bool IsFrozen(Note note, string? reader) =>
        reader != "jury" && reader != note.User && note.Minute >= FreezeMinute;

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private async Task SubmitOneAsync()
    {
        var (user, slug) = (Pick(Users), Pick(Slugs));
        if (IsDisqualified(user))
        {
            await RefusedAsync("disqualified", () => SubmitAsync(user, slug));
            return;
        }

        notes.Add(new Note(await SubmitAsync(user, slug), user, slug, minute, [new Run(current[slug])]));
    }

    private bool IsDisqualified(string user) => statuses.GetValueOrDefault(user) == ParticipantStatus.Disqualified;

    private bool Counts(Note note) => !setAside.Contains(note.Id) && !IsDisqualified(note.User);

    /// <summary>A ruling in force is undone, so that most participants are ranked most of the time.</summary>
    private Task RuleOnOneAsync()
    {
        var user = statuses.Count > 1 ? statuses.Keys.First() : Pick(Users);
        if (!statuses.Remove(user))
        {
            statuses[user] = Pick([ParticipantStatus.Unranked, ParticipantStatus.Disqualified]);
        }

        return RuleAsync(user, statuses.GetValueOrDefault(user));
    }

    private async Task SetOneAsideAsync()
    {
        if (notes.Count > 0)
        {
            var id = Pick(notes).Id;
            await SetAsideAsync(id, !setAside.Remove(id) && setAside.Add(id));
        }
    }

    private async Task FinishOneAsync()
    {
        if (
            notes.SelectMany(note => note.Runs.Where(run => run.Results is null), (note, run) => (note, run)).ToList()
            is not { Count: > 0 } open
        )
        {
            return;
        }

        var (note, run) = Pick(open);
        run.Results = random.Next(10) switch
        {
            0 => [],
            1 => [Failed("a") with { Verdict = Verdict.JE }],
            _ =>
            [
                .. run.Problem.Tests.Select(test =>
                    random.Next(3) == 0 ? Failed(test.Name)
                    : note.Slug == "cost" ? Passed(test.Name, random.Next(1, 9), random.Next(1, 9))
                    : Passed(test.Name)
                ),
            ],
        };
        run.IsUsable =
            ReferenceEquals(run.Problem, current[note.Slug])
            && !run.Results.Any(result => result.Verdict == Verdict.JE);
        await FinishAsync(note.Id, note.Runs.IndexOf(run), run.Results);
    }

    private Task RejudgeOneAsync() =>
        notes.Count == 0
            ? Task.CompletedTask
            : UseAsync<JudgeDb>(async db =>
            {
                var note = Pick(notes);
                note.Runs.Add(new Run(current[note.Slug]));
                db.Judgings.Add(
                    new Judging
                    {
                        SubmissionId = note.Id,
                        RevisionId = (await db.Problems.SingleAsync(row => row.Slug == note.Slug)).RevisionId!.Value,
                        Reason = JudgingReason.Rejudge,
                    }
                );
                await db.SaveChangesAsync();
            });

    private Task ReviseAsync()
    {
        var slug = Pick(Slugs);
        current[slug] = current[slug] with
        {
            Groups = [.. current[slug].Groups.Select(group => group with { Points = group.Points - 1 })],
        };
        notes.FindAll(note => note.Slug == slug).ForEach(note => note.Runs.Add(new Run(current[slug])));
        return RepublishAsync(slug, current[slug]);
    }

    private async Task CompareAsync(Contest contest, string? reader, string? knowsAs = null)
    {
        Assert.Equal(Describe(FromScratch(contest, knowsAs ?? reader)), Describe(await BoardAsync(reader)));
        var field = await AsAsync<PracticeResultCache, PracticeResults>(reader, (resultCache, visibility) =>
            resultCache.ReadAsync(visibility)
        );
        Assert.Equal(Describe(PracticeFromScratch(knowsAs ?? reader)), Describe(field.Table()));
    }

    private IReadOnlyList<PracticeRow> PracticeFromScratch(string? reader)
    {
        var known = notes
            .Where(Counts)
            .Where(note => !IsFrozen(note, reader) && (note.Slug == "sum" || reader == "jury" || minute >= 300))
            .Select(note => (Note: note, Outcome: OutcomeOf(note, provisional: false)!))
            .Where(result => result.Outcome is not null)
            .ToList();
        var record = known.Where(result => !result.Outcome.IsStale).Min(result => result.Outcome.Objective);
        return PracticeTable.Of(
            known.Select(result => new PracticeResult(
                result.Note.Id,
                Array.IndexOf(Users, result.Note.User) + 1,
                Array.IndexOf(Slugs, result.Note.Slug),
                Start.AddMinutes(result.Note.Minute),
                result.Outcome.Verdict,
                new RelativePoints(current[result.Note.Slug], record).Of(result.Outcome.Score, result.Outcome.Objective)
            ))
        );
    }

    private Scoreboard FromScratch(Contest contest, string? reader)
    {
        var attempts = notes
            .Where(Counts)
            .OrderBy(_ => random.Next())
            .Select(note =>
            {
                var frozen = IsFrozen(note, reader);
                var outcome = frozen ? null : OutcomeOf(note, provisional: reader != "jury" && minute < 300);
                return new Attempt(
                    note.Id,
                    Array.IndexOf(Users, note.User) + 1,
                    Array.IndexOf(Slugs, note.Slug),
                    TimeSpan.FromMinutes(note.Minute),
                    outcome,
                    frozen
                );
            });
        return new Scoreboard(
            contest.Rule,
            [.. Slugs.Select((slug, index) => new Column(index, slug, "", current[slug]))],
            [
                .. Users.Select(
                    (user, index) => new Entrant(index + 1, user) { Status = statuses.GetValueOrDefault(user) }
                ),
            ],
            attempts
        );
    }

    private Outcome? OutcomeOf(Note note, bool provisional)
    {
        // The judging that was queued last counts, even if another finished after it.
        var run = note.Runs.FindLast(run => run.IsUsable) ?? note.Runs[0];
        if (run.Results is not { } results)
        {
            return null;
        }

        var card = Scorecard.Of(
            run.Problem,
            results.Select(result =>
                provisional ? result with { CaseObjectives = result.CaseObjectives?[..1] } : result
            )
        );
        return new Outcome(
            results.Length == 0 ? Verdict.CE : card.Verdict,
            card.Score,
            card.Objective,
            card.Groups,
            !ReferenceEquals(run.Problem, current[note.Slug])
        );
    }

    /// <param name="Runs">Its judgings, in the order in which they were queued.</param>
    private sealed record Note(long Id, string User, string Slug, double Minute, List<Run> Runs);

    private sealed class Run(ProblemDefinition problem)
    {
        public ProblemDefinition Problem => problem;

        /// <summary>Null while it waits.</summary>
        public TestResult[]? Results { get; set; }

        /// <summary>It ended with no fault of the judge, while its revision was the current one.</summary>
        public bool IsUsable { get; set; }
    }
}
