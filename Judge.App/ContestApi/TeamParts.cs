using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Standings;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Standings;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.ContestApi;

/// <summary>A team with its members, submissions and judgements.</summary>
/// <param name="Cells">The row that it was made from. The standings keep that list until the row changes.</param>
/// <param name="Languages">Those that its submissions are in.</param>
/// <param name="Minutes">By problem, the minute in which the team reached its present points.</param>
internal sealed record TeamPart(
    IReadOnlyList<Cell> Cells,
    SnapshotPart Part,
    HashSet<string> Languages,
    Dictionary<int, int> Minutes
);

/// <summary>
/// Makes each team's objects from its attempts in the viewer's standings. So the API holds just the submissions that
/// count there, and no result that they hide. A team's part is made again only when its row changes, and all who may
/// know the same of that team share it.
/// </summary>
internal sealed class TeamParts(JudgeDb db, DefinitionCache definitions, IMemoryCache cache)
{
    public async Task<Dictionary<int, TeamPart>> ReadAsync(Visibility visibility, ContestStandings standings)
    {
        var (contest, own) = (standings.Contest, standings.OwnRow?.Entrant.Id);
        var shared = await visibility.ProblemsWithSharedSourceAsync(contest);
        var audience = new Audience(
            visibility.Viewer.IsJuryOf(contest),
            visibility.Viewer.CanReadAllSubmissions,
            standings.IsProvisional,
            string.Join(' ', shared)
        );
        Dictionary<int, TeamPart> parts = [];
        await cache.UpdateAsync<Dictionary<Key, TeamPart>>((typeof(TeamPart), contest.Id), async cached =>
        {
            cached ??= [];
            var rows = standings.Board.Rows.ToDictionary(row => new Key(
                audience,
                row.Entrant.Id,
                row.Entrant.Id == own,
                row.Rank is null
            ));
            var stale = rows.Where(row => cached.GetValueOrDefault(row.Key)?.Cells != row.Value.Cells).ToList();
            var facts = await FactsAsync([.. stale.SelectMany(row => standings.Board.AttemptsOf(row.Key.Team))]);
            foreach (var (key, row) in stale)
            {
                var made = await MakeAsync(visibility.Viewer, standings, row, key, shared, facts);
                cached[key] = made with { Part = made.Part.Or(cached.GetValueOrDefault(key)?.Part) };
            }

            parts = rows.Keys.ToDictionary(key => key.Team, key => cached[key]);
            return cached;
        });
        return parts;
    }

    private static IEnumerable<ApiItem> TeamAndMembers(ScoreRow row)
    {
        var (id, entrant) = ($"{row.Entrant.Id}", row.Entrant);
        return (entrant.Members.Count > 0 ? entrant.Members : [entrant.UserName])
            .Select((name, place) => new ApiPerson($"{id}-{place + 1}", name, "contestant", [id]))
            .Select(person => ApiItem.Of(ApiEndpoint.Persons, person.Id, person))
            .Append(ApiItem.Of(ApiEndpoint.Teams, id, new ApiTeam(id, entrant.Name, id, [], row.Rank is null)));
    }

    // Tools take a team's points on a problem to be the best score among its judgements. Ours may add up subtasks of
    // several submissions, or be those of the last. So a judgement has the points that the team had after it, but no
    // more than it has now.
    private static Dictionary<long, double> ScoresOf(Scoreboard board, ScoreRow row, Dictionary<int, int> minutes)
    {
        Dictionary<long, double> scores = [];
        foreach (var (column, attempt, score) in board.RunningScoresOf(row.Entrant))
        {
            var present = row.Cells[column].Score;
            scores[attempt.Id] = Math.Min(score, present);
            if (present > 0 && score >= present)
            {
                minutes.TryAdd(attempt.ProblemId, (int)attempt.Time.TotalMinutes);
            }
        }

        return scores;
    }

    // A program controls how long its judging takes, so exact times would get round the coarse times of hidden tests.
    private static DateTimeOffset UpToSecond(DateTimeOffset moment) =>
        moment.AddTicks(
            (TimeSpan.TicksPerSecond - (moment.UtcTicks % TimeSpan.TicksPerSecond)) % TimeSpan.TicksPerSecond
        );

    private async Task<TeamPart> MakeAsync(
        Viewer viewer,
        ContestStandings standings,
        ScoreRow row,
        Key key,
        List<int> sharedProblems,
        Facts facts
    )
    {
        var (contest, board, isInsider) = (standings.Contest, standings.Board, key.IsOwn || key.Audience.IsJury);
        var (items, languages, minutes) = (
            TeamAndMembers(row).ToList(),
            new HashSet<string>(),
            new Dictionary<int, int>()
        );
        var scores = board.Rule.PenaltyMinutes is null ? ScoresOf(board, row, minutes) : null;
        var problems = board.Columns.ToDictionary(column => column.ProblemId, column => ApiIds.OfProblem(column.Slug));
        var address = $"contests/{ApiIds.Of(contest.Slug)}/submissions";
        foreach (var attempt in board.AttemptsOf(key.Team).Where(attempt => facts.Submissions.ContainsKey(attempt.Id)))
        {
            var (id, sent) = ($"{attempt.Id}", facts.Submissions[attempt.Id]);
            var hasSource = isInsider || (!attempt.IsFrozen && sharedProblems.Contains(attempt.ProblemId));
            languages.Add(sent.Language);
            var submission = new ApiSubmission(id, problems[attempt.ProblemId], ApiIds.Of(sent.Language), sent.At)
            {
                TeamId = $"{key.Team}",
                ContestTime = attempt.Time,
                Files = hasSource ? [new ApiFile($"{address}/{id}/files", "files.zip", "application/zip")] : [],
            };
            items.Add(ApiItem.Of(ApiEndpoint.Submissions, id, submission));
            if (attempt.Outcome is not { } outcome || !facts.Judgings.TryGetValue(outcome.JudgingId, out var judging))
            {
                continue;
            }

            // Tools count the score of an accepted judgement only, so any that earns points is given as accepted.
            var verdict = scores is not null && outcome.Score > 0 ? Verdict.AC : outcome.Verdict;

            // A final ranking has judgings of its own, whose tests no submission's page shows.
            var isOnPage = outcome.JudgingId == sent.JudgingId;
            var cpu =
                isOnPage && !key.Audience.IsProvisional
                    ? ResultReader.CpuOf(viewer, outcome.Verdict, judging.Cpu)
                    : null;
            var (start, end) = (judging.QueuedAt, UpToSecond(judging.FinishedAt));

            // It has the submission's ID, so that a rejudge replaces it and a tool never has two to choose from.
            var judgement = new ApiJudgement(
                id,
                id,
                JudgementTypes.IdOf(verdict),
                scores is null ? null
                    : verdict == Verdict.AC ? scores[attempt.Id]
                    : 0,
                start,
                attempt.Time + contest.Pauses.Between(sent.At, start),
                end,
                attempt.Time + contest.Pauses.Between(sent.At, end),
                cpu is { } time ? ApiJson.Seconds(time) : null
            );
            var runs =
                isInsider && isOnPage
                    ? new RunSource(
                        attempt.Id,
                        outcome.JudgingId,
                        key.Audience.IsProvisional,
                        (await definitions.OfRevisionAsync(judging.RevisionId)).Tests.Count,
                        end,
                        judgement.EndContestTime
                    )
                    : null;
            items.Add(ApiItem.Of(ApiEndpoint.Judgements, id, judgement) with { Runs = runs });
        }

        return new TeamPart(row.Cells, new SnapshotPart(items), languages, minutes);
    }

    private async Task<Facts> FactsAsync(List<Attempt> attempts)
    {
        if (attempts.Count == 0)
        {
            return new Facts([], []);
        }

        var ids = attempts.ConvertAll(attempt => attempt.Id);
        List<long> judgings = [.. attempts.Select(attempt => attempt.Outcome?.JudgingId).OfType<long>()];
        return new Facts(
            await db
                .Submissions.Where(row => EF.Parameter(ids).Contains(row.Id))
                .Select(row => new Sent(row.Id, row.Language, row.SubmittedAt, row.JudgingId))
                .ToDictionaryAsync(row => row.Id),
            await db
                .Judgings.Where(row => EF.Parameter(judgings).Contains(row.Id))
                .Select(row => new Judged(
                    row.Id,
                    row.RevisionId,
                    row.QueuedAt,
                    row.FinishedAt ?? row.QueuedAt,
                    row.Cpu
                ))
                .ToDictionaryAsync(row => row.Id)
        );
    }

    /// <summary>
    /// All that a part depends on besides its row, so that nobody gets one that was made for another.
    /// </summary>
    private readonly record struct Key(Audience Audience, int Team, bool IsOwn, bool IsHidden);

    private sealed record Audience(bool IsJury, bool SeesExactTimes, bool IsProvisional, string SharedProblems);

    private sealed record Facts(Dictionary<long, Sent> Submissions, Dictionary<long, Judged> Judgings);

    private sealed record Sent(long Id, string Language, DateTimeOffset At, long? JudgingId);

    private sealed record Judged(
        long Id,
        int RevisionId,
        DateTimeOffset QueuedAt,
        DateTimeOffset FinishedAt,
        TimeSpan Cpu
    );
}
