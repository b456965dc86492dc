using System.Text.Json;
using Judge.Core.Contests;
using Judge.Core.Data;
using Judge.Core.Problems;
using Judge.Core.Scoring;
using Judge.Core.Standings;
using Judge.Core.Submissions;
using Judge.Core.Tests.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Tests.Standings;

/// <summary>
/// Submissions, results in any order, rejudges, new revisions and reads, which update the caches, go through the database at random.
/// Every read must equal standings computed from the test's own notes, which share no query or cache with it.
/// </summary>
public sealed class InterleavingTests : Arena
{
    private const int FreezeMinute = 180;

    private static readonly string[] Users = ["ana", "ben", "cy"], Slugs = ["sum", "cost"];
    private static readonly string?[] Readers = [null, "ana", "ben", "jury"];

    private readonly List<Note> notes = [];
    private readonly Dictionary<string, ProblemDefinition> current = [];
    private Random random = null!;
    private double minute;

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("icpc", 1)]
    [InlineData("icpc", 2)]
    [InlineData("ioi", 3)]
    [InlineData("ioi", 4, "scoring: last")]
    [InlineData("ioi", 5, "scoring: best")]
    [InlineData("challenge", 6)]
    [InlineData("challenge", 7)]
    public async Task Any_interleaving_equals_a_computation_from_scratch(string rules, int seed, string option = "")
    {
        random = new Random(seed);
        var contest = await AddContestAsync(rules, "sum, { problem: cost, maxSubmissions: off }", $"freeze: '2:00'\nparticipants: [ana, ben, cy]\n{option}");
        foreach (var column in (await BoardAsync("jury")).Columns)
        {
            current[column.Slug] = column.Problem;
        }

        for (var step = 0; step < 240; step++)
        {
            GoToMinute(minute += random.Next(4));
            await (random.Next(40) switch
            {
                < 7 when minute < 300 => SubmitOneAsync(),
                < 22 => FinishOneAsync(),
                < 25 => RejudgeOneAsync(),
                25 => ReviseAsync(),
                _ => CompareAsync(contest, Pick(Readers)),
            });
        }

        while (notes.Exists(note => note.Open.Count > 0))
        {
            await FinishOneAsync();
        }

        GoToMinute(minute += 300);
        await CompareAsync(contest, "ana");
        await UseAsync<Reveal>(reveal => reveal.UnfreezeAsync(contest.Id));
        Assert.Equal(FromScratch(contest, "jury"), JsonSerializer.Serialize((await BoardAsync("ana")).Rows));
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private async Task SubmitOneAsync()
    {
        var (user, slug) = (Pick(Users), Pick(Slugs));
        notes.Add(new Note(await SubmitAsync(user, slug), user, slug, minute, new([current[slug]])));
    }

    private async Task FinishOneAsync()
    {
        if (notes.FindAll(note => note.Open.Count > 0) is { Count: > 0 } open)
        {
            var note = Pick(open);
            note.JudgedOn = note.Open.Dequeue();
            note.Results = random.Next(8) == 0 ? [] : [.. note.JudgedOn.Tests.Select(test =>
                random.Next(3) == 0 ? Failed(test.Name) : note.Slug == "cost" ? Passed(test.Name, random.Next(1, 9), random.Next(1, 9)) : Passed(test.Name))];
            await FinishAsync(note.Id, note.Results);
        }
    }

    private Task RejudgeOneAsync() => notes.Count == 0 ? Task.CompletedTask : UseAsync<JudgeDb>(async db =>
    {
        var note = Pick(notes);
        note.Open.Enqueue(current[note.Slug]);
        db.Judgings.Add(new Judging { SubmissionId = note.Id, RevisionId = (await db.Problems.SingleAsync(row => row.Slug == note.Slug)).RevisionId!.Value, Reason = JudgingReason.Rejudge });
        await db.SaveChangesAsync();
    });

    private Task ReviseAsync()
    {
        var slug = Pick(Slugs);
        current[slug] = current[slug] with { Groups = [.. current[slug].Groups.Select(group => group with { Points = group.Points - 1 })] };
        notes.FindAll(note => note.Slug == slug).ForEach(note => note.Open.Enqueue(current[slug]));
        return RepublishAsync(slug, current[slug]);
    }

    private async Task CompareAsync(Contest contest, string? reader) => Assert.Equal(FromScratch(contest, reader), JsonSerializer.Serialize((await BoardAsync(reader)).Rows));

    private string FromScratch(Contest contest, string? reader)
    {
        var attempts = notes.OrderBy(_ => random.Next()).Select(note =>
        {
            var frozen = reader != "jury" && reader != note.User && note.Minute >= FreezeMinute;
            var outcome = frozen ? null : OutcomeOf(note, provisional: reader != "jury" && minute < 300);
            return new Attempt(note.Id, Array.IndexOf(Users, note.User) + 1, Array.IndexOf(Slugs, note.Slug), TimeSpan.FromMinutes(note.Minute), outcome, frozen);
        });
        return JsonSerializer.Serialize(new Scoreboard(
            new Ruleset(contest.Rules, contest.Scoring),
            [.. Slugs.Select((slug, index) => new Column(index, slug, "", current[slug]))],
            [.. Users.Select((user, index) => new Entrant(index + 1, user))],
            attempts).Rows);
    }

    private Outcome? OutcomeOf(Note note, bool provisional)
    {
        if (note.JudgedOn is not { } problem)
        {
            return null;
        }

        var card = Scorecard.Of(problem, note.Results.Select(result => provisional ? result with { CaseObjectives = result.CaseObjectives?[..1] } : result));
        return new Outcome(note.Results.Length == 0 ? Verdict.CE : card.Verdict, card.Score, card.Objective, card.Groups, !ReferenceEquals(problem, current[note.Slug]));
    }

    /// <param name="Open">The revision of each judging that waits, oldest first.</param>
    private sealed record Note(long Id, string User, string Slug, double Minute, Queue<ProblemDefinition> Open)
    {
        public ProblemDefinition? JudgedOn { get; set; }

        public TestResult[] Results { get; set; } = [];
    }
}
