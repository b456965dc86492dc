using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

public enum PupilState
{
    NotStarted,

    /// <summary>Each of their submissions is still to be judged, or met a fault of the judge.</summary>
    Waiting,
    DoesNotCompile,
    Failing,
    Solved,
}

/// <summary>Where one pupil stands on one problem.</summary>
/// <param name="Name">The full name, or the user name of a pupil who has none.</param>
/// <param name="SubmissionId">The latest submission that shows the state.</param>
public sealed record PupilStanding(string Name, PupilState State, long? SubmissionId);

/// <param name="Pupils">The whole class, by name.</param>
public sealed record ProblemStanding(Problem Problem, IReadOnlyList<PupilStanding> Pupils)
{
    public List<PupilStanding> Who(PupilState state) => [.. Pupils.Where(pupil => pupil.State == state)];
}

/// <summary>Reads what a class has submitted for a homework, for one of its teachers.</summary>
public sealed class ClassWork(JudgeDb db, Visibility visibility)
{
    /// <summary>The pupils' submissions to its problems, outside contests and before the class was archived.</summary>
    internal IQueryable<Submission> SubmissionsOf(Homework homework)
    {
        var (classId, assignmentId, end) = (homework.ClassId, homework.AssignmentId, homework.Class.ArchivedAt);
        var pupils = db.Enrolments.Where(row => row.ClassId == classId).Select(row => row.UserId);
        var problems = db
            .AssignmentProblems.Where(row => row.AssignmentId == assignmentId)
            .Select(row => row.ProblemId);
        var all = visibility.Supervised.Where(row =>
            row.ParticipantId == null && pupils.Contains(row.UserId) && problems.Contains(row.ProblemId)
        );
        return end is { } archived ? all.Where(row => row.SubmittedAt <= archived) : all;
    }

    /// <summary>In the homework's order of problems.</summary>
    internal async Task<List<ProblemStanding>> ReadAsync(Homework homework)
    {
        var problems = await db
            .AssignmentProblems.AsNoTracking()
            .Where(row => row.AssignmentId == homework.AssignmentId && row.Problem.RevisionId != null)
            .OrderBy(row => row.Position)
            .Select(row => row.Problem)
            .ToListAsync();
        var pupils = await db
            .Enrolments.Where(row => row.ClassId == homework.ClassId && !row.User.IsErased)
            .Select(row => new { row.UserId, Name = row.User.FullName == "" ? row.User.UserName! : row.User.FullName })
            .ToListAsync();
        var latest = await SubmissionsOf(homework)
            .Select(row => new
            {
                row.Id,
                row.UserId,
                row.ProblemId,
                Verdict = row.Judging!.Status == JobStatus.Done ? row.Judging.Verdict : null,
            })
            .GroupBy(row => new
            {
                row.UserId,
                row.ProblemId,
                row.Verdict,
            })
            .Select(same => new { same.Key, Id = same.Max(row => row.Id) })
            .ToListAsync();
        var cells = latest.ToLookup(row => (row.Key.UserId, row.Key.ProblemId), row => (row.Key.Verdict, row.Id));
        var byName = pupils.OrderBy(pupil => pupil.Name, NaturalOrder.Instance).ThenBy(pupil => pupil.UserId).ToList();
        return problems.ConvertAll(problem => new ProblemStanding(
            problem,
            byName.ConvertAll(pupil => WorkOf(pupil.Name, cells[(pupil.UserId, problem.Id)]))
        ));
    }

    private static PupilStanding WorkOf(string name, IEnumerable<(Verdict? Verdict, long Id)> latest) =>
        latest
            .Select(one => new PupilStanding(name, StateOf(one.Verdict), one.Id))
            .MaxBy(work => (work.State == PupilState.Solved, work.State != PupilState.Waiting, work.SubmissionId))
        ?? new PupilStanding(name, PupilState.NotStarted, null);

    private static PupilState StateOf(Verdict? verdict) =>
        verdict switch
        {
            null or Verdict.JE => PupilState.Waiting,
            Verdict.AC => PupilState.Solved,
            Verdict.CE => PupilState.DoesNotCompile,
            _ => PupilState.Failing,
        };
}
