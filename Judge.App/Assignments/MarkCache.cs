using AnyAscii;
using Judge.App.Standings;
using Judge.Core.Marks;
using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Judge.App.Assignments;

/// <summary>
/// Caches each class's marks. Every read asks the database for the class's version and its problems' names, and
/// catches up with new results as <see cref="IncrementalReads"/> explains. Nothing here depends on the clock or on a
/// notification. The caller has checked who may see what.
/// </summary>
public sealed class MarkCache(JudgeDb db, AttemptReader attempts, IMemoryCache cache)
{
    internal async Task<ClassMarks> ReadAsync(int classId) =>
        (await cache.UpdateAsync<Cached>((typeof(Cached), classId), kept => CatchUpAsync(classId, kept))).Marks;

    /// <summary>Gives the same object if the results change nothing, so that its markup stays cached too.</summary>
    private static Dictionary<int, MarkedAttempt[]> Merge(
        Dictionary<int, MarkedAttempt[]> known,
        IEnumerable<(int ProblemId, MarkedAttempt Attempt)> read
    )
    {
        var merged = known;
        foreach (var problem in read.GroupBy(entry => entry.ProblemId, entry => entry.Attempt))
        {
            var before = known.GetValueOrDefault(problem.Key) ?? [];
            if (before.Length == 0 || problem.Except(before).Any())
            {
                merged = merged == known ? new(known) : merged;
                merged[problem.Key] = [.. problem.UnionBy(before, attempt => attempt.Id)];
            }
        }

        return merged;
    }

    // The floor, the version and the names are read first, so a change in between is read twice and never missed.
    private async Task<Cached> CatchUpAsync(int classId, Cached? kept)
    {
        var floor = await db.FloorAsync();
        var version = await db
            .Classes.Where(row => row.Id == classId)
            .Select(row => (int?)row.Version)
            .SingleOrDefaultAsync();
        var set = db.Homework.Where(row => row.ClassId == classId).SelectMany(row => row.Assignment.Problems);
        var names = await set.Select(row => new ProblemName(row.ProblemId, row.Problem.Slug, row.Problem.Title))
            .ToHashSetAsync();

        var isSame = kept is not null && kept.Version == version && kept.Names.SetEquals(names);
        var homework = isSame ? kept!.Marks.Homework : await HomeworkAsync(classId);
        var pupils = isSame ? [.. kept!.Marks.Pupils.Select(row => row.Pupil)] : await PupilsAsync(classId);
        List<int> problemIds = [.. homework.SelectMany(one => one.Problems).Select(problem => problem.Id).Distinct()];

        // Most changes, such as an extension, need none of the submissions again.
        var earlier = kept?.Marks.Pupils.ToDictionary(row => row.Pupil.Id) ?? [];
        var holds =
            kept is not null
            && kept.ProblemIds.IsSupersetOf(problemIds)
            && pupils.TrueForAll(pupil => earlier.ContainsKey(pupil.Id));
        var read = await attempts.ReadAsync(pupils.ConvertAll(pupil => pupil.Id), problemIds, holds ? kept!.Floor : 0);
        var rows = pupils.ConvertAll(pupil =>
        {
            var before = holds ? earlier[pupil.Id] : null;
            var own = read.Contains(pupil.Id) ? Merge(before?.Attempts ?? [], read[pupil.Id]) : before?.Attempts ?? [];
            return isSame && own == before?.Attempts ? before : new PupilMarks(pupil, own, homework);
        });
        return new Cached(new ClassMarks(homework, rows), version, names, [.. problemIds], floor);
    }

    private async Task<List<MarkedPupil>> PupilsAsync(int classId)
    {
        var pupils = await db
            .Enrolments.Where(row => row.ClassId == classId)
            .Select(row => new MarkedPupil(row.UserId, row.User.UserName!, row.User.FullName))
            .ToListAsync();

        // Without its accents, Émile stands among the other names with an E.
        return
        [
            .. pupils
                .OrderBy(pupil => pupil.Name.Transliterate(), StringComparer.OrdinalIgnoreCase)
                .ThenBy(pupil => pupil.Id),
        ];
    }

    private async Task<List<SetHomework>> HomeworkAsync(int classId)
    {
        var given = db.Homework.AsNoTracking().Where(row => row.ClassId == classId);
        var rows = await given
            .Include(row => row.Class)
            .Include(row => row.Assignment)
            .OrderBy(row => row.DueAt)
            .ThenBy(row => row.Id)
            .ToListAsync();
        var extensions = (await given.SelectMany(row => row.Extensions).ToListAsync()).ToLookup(own => own.HomeworkId);
        var entries = await given
            .SelectMany(row => row.Assignment.Problems)
            .OrderBy(row => row.Position)
            .Select(row => new
            {
                row.AssignmentId,
                Problem = new SetProblem(row.ProblemId, row.Problem.Slug, row.Problem.Title, row.Points),
            })
            .ToListAsync();
        var overrides = await db
            .MarkOverrides.AsNoTracking()
            .Where(mark => given.Any(row => row.Id == mark.HomeworkId))
            .OrderBy(mark => mark.Id)
            .ToListAsync();
        var problems = entries.ToLookup(row => row.AssignmentId, row => row.Problem);
        var history = overrides.ToLookup(mark => mark.HomeworkId, mark => (mark.UserId, mark.ProblemId, mark.Points));
        rows.ForEach(row => row.Extensions = [.. extensions[row.Id]]);
        return rows.ConvertAll(row => new SetHomework(
            row,
            row.Class.ArchivedAt,
            problems[row.AssignmentId],
            history[row.Id]
        ));
    }

    /// <summary>A problem's author can rename it, which changes no class's version.</summary>
    private sealed record ProblemName(int Id, string Slug, string Title);

    /// <param name="ProblemIds">The problems for which the pupils' attempts are complete.</param>
    private sealed record Cached(
        ClassMarks Marks,
        int? Version,
        HashSet<ProblemName> Names,
        HashSet<int> ProblemIds,
        long Floor
    );
}
