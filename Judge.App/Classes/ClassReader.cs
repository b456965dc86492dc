using Judge.App.Permissions;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <param name="Owner">Null for a class that only admins manage.</param>
public sealed record ClassSummary(SchoolClass Class, int Pupils, int Homework, string? Owner);

/// <summary>Finds a class or its homework for a teacher. Another teacher's gives null, as a missing one does.</summary>
public sealed class ClassReader(JudgeDb db, Visibility visibility)
{
    public Task<SchoolClass?> FindAsync(string? slug) =>
        visibility.TaughtClasses.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug);

    /// <summary>The classes to which the viewer can give homework or a contest, by title.</summary>
    public Task<List<SchoolClass>> CurrentAsync() =>
        visibility
            .TaughtClasses.AsNoTracking()
            .Where(row => row.ArchivedAt == null)
            .OrderBy(row => row.Title)
            .ThenBy(row => row.Id)
            .ToListAsync();

    /// <summary>The viewer's classes, archived or not, in the order of their titles.</summary>
    public async Task<List<ClassSummary>> ListAsync()
    {
        var classes = await visibility
            .TaughtClasses.AsNoTracking()
            .OrderBy(row => row.Id)
            .Select(row => new ClassSummary(
                row,
                db.Enrolments.Count(pupil => pupil.ClassId == row.Id),
                db.Homework.Count(given => given.ClassId == row.Id),
                db.Staff.Where(staff => staff.ClassId == row.Id && staff.IsOwner)
                    .Select(staff => staff.User.UserName)
                    .FirstOrDefault()
            ))
            .ToListAsync();
        return [.. classes.OrderBy(summary => summary.Class.Title, NaturalOrder.Instance)];
    }

    /// <summary>With its class and its assignment loaded.</summary>
    public Task<Homework?> FindHomeworkAsync(int id) =>
        visibility
            .TaughtHomework.AsNoTracking()
            .Include(row => row.Class)
            .Include(row => row.Assignment)
            .SingleOrDefaultAsync(row => row.Id == id);
}
