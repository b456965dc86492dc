using Judge.App.Contests;
using Judge.Core.Standings;
using Judge.Data.Entities;

namespace Judge.App.ContestApi;

/// <summary>The objects that follow from a contest and its standings alone.</summary>
internal static class StandingsObjects
{
    /// <summary>
    /// Tools ignore what is submitted after the duration, so it runs to the end of the longest extra time.
    /// </summary>
    public static ApiContest ContestOf(Contest contest) =>
        new(ApiIds.Of(contest.Slug), contest.Title)
        {
            StartTime = contest.Start,
            Duration = contest.Pauses.Between(contest.Start, contest.ClosesAt),
            ScoreboardFreezeDuration = contest.FreezeAt is { } at ? contest.Pauses.Between(at, contest.ClosesAt) : null,
            ScoreboardType = contest.Rule.PenaltyMinutes is null ? "score" : "pass-fail",
            PenaltyTime = contest.Rule.PenaltyMinutes,
        };

    /// <summary>
    /// The results are final once the viewer's standings have nothing pending, so a visitor's are not before the thaw.
    /// The updates never end, because a jury can rule and rejudge at any time.
    /// </summary>
    public static ApiState StateOf(ContestStandings standings)
    {
        var (contest, now, board) = (standings.Contest, standings.View.Now, standings.Board);
        var (isOver, frozen) = (contest.IsOver(now), contest.FreezeAt <= now ? contest.FreezeAt : null);
        var isFinal =
            isOver
            && standings.Finals.All(final => final.Counts || (final.Entry.Terms.FinalTests is null && !final.IsBusy))
            && board.Rows.All(row => board.AttemptsOf(row.Entrant.Id).All(attempt => attempt.Outcome is not null));

        // When these two happened is not stored. The specification puts them after the end.
        var afterEnd = contest.ClosesAt.AddMilliseconds(1);
        return new ApiState(
            contest.HasStarted(now) ? contest.Start : null,
            frozen,
            isOver ? contest.ClosesAt : null,
            Thawed: frozen is not null && isOver && contest.IsUnfrozen ? afterEnd : null,
            Finalized: isFinal ? afterEnd : null
        );
    }

    /// <summary>A viewer who sees only their own row gets none, as that row has no rank and no star.</summary>
    public static IEnumerable<ApiAward> AwardsOf(ContestStandings standings)
    {
        var board = standings.Board;
        if (standings.HidesOthers)
        {
            yield break;
        }

        yield return new ApiAward("winner", "Contest winner", Teams(row => row is { Rank: 1, Score: > 0 }));
        foreach (var (place, column) in board.Columns.Index().Where(_ => board.Rule.PenaltyMinutes is not null))
        {
            yield return new ApiAward(
                ApiIds.FirstToSolve + ApiIds.OfProblem(column.Slug),
                $"First to solve problem {column.Label}",
                Teams(row => row.Cells[place].IsFirstToSolve)
            );
        }

        IEnumerable<string> Teams(Func<ScoreRow, bool> wins) =>
            [.. board.RankedRows.Where(wins).Select(row => $"{row.Entrant.Id}")];
    }

    public static ApiScoreboard ScoreboardOf(ContestStandings standings, Dictionary<int, TeamPart> teams)
    {
        var (contest, now, board) = (standings.Contest, standings.View.Now, standings.Board);
        var isScored = board.Rule.PenaltyMinutes is null;
        var problems = board
            .Columns.Select(column => (column.ProblemId, ApiId: ApiIds.OfProblem(column.Slug)))
            .ToList();
        return new ApiScoreboard(
            now,
            contest.Pauses.Between(contest.Start, now),
            StateOf(standings),
            board.RankedRows.Select(RowOf)
        );

        ApiRow RowOf(ScoreRow row)
        {
            var minutes = teams[row.Entrant.Id].Minutes;
            List<ApiCell> cells =
            [
                .. problems.Zip(row.Cells, (problem, cell) =>
                    new ApiCell(
                        problem.ApiId,
                        cell.Attempts,
                        cell.Pending,
                        isScored ? null : cell.Score > 0,
                        isScored ? cell.Score : null,
                        minutes.TryGetValue(problem.ProblemId, out var minute) ? minute : cell.Minute
                    )
                ),
            ];
            var last = cells.Max(cell => cell.Time);
            return new ApiRow(
                row.Rank!.Value,
                $"{row.Entrant.Id}",
                isScored
                    ? new ApiScore(null, null, row.Score, last)
                    : new ApiScore((int)row.Score, row.Penalty, null, last),
                cells
            );
        }
    }
}
