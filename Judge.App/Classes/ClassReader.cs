using Judge.App.Permissions;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Classes;

/// <summary>Finds a class or its homework for a teacher. Another teacher's gives null, as a missing one does.</summary>
public sealed class ClassReader(Visibility visibility)
{
    public Task<SchoolClass?> FindAsync(string? slug) =>
        visibility.TaughtClasses.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug);

    /// <summary>With its class and its assignment loaded.</summary>
    public Task<Homework?> FindHomeworkAsync(int id) =>
        visibility
            .TaughtHomework.AsNoTracking()
            .Include(row => row.Class)
            .Include(row => row.Assignment)
            .SingleOrDefaultAsync(row => row.Id == id);
}
