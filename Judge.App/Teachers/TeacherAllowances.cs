using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Teachers;

public sealed record TeacherUsage(string UserName, ByteSize Used);

/// <summary>
/// Keeps one teacher from filling the disk. A teacher is charged for each blob that their work was the first to store,
/// until the collector removes it, and for the text of their revisions and drafts.
/// </summary>
public sealed class TeacherAllowances(JudgeDb db, Throttle throttle, IServiceScopeFactory scopes)
{
    /// <summary>The rate bounds what is stored with no charge, such as announcements and the audit log.</summary>
    public Task RunFormAsync(Viewer sender, Func<Task> work)
    {
        throttle.Take(Bounds.TeacherForms, sender, "You have sent too many forms.");
        return ChargeAsync(sender, work);
    }

    public Task RunJobAsync(Job job, Func<Task> work) =>
        job is GeneralJob { TeacherId: { } teacherId }
            ? ChargeAsync(Viewer.ReadIgnoringExam(db, teacherId), work)
            : work();

    public async Task<ByteSize> LimitAsync() =>
        await db.SiteSettings.Select(settings => settings.TeacherMegabytes).SingleOrDefaultAsync() is { } megabytes
            ? ByteSize.FromMegabytes(megabytes)
            : Bounds.TeacherFiles;

    public Task SetLimitAsync(string? megabytes) =>
        int.TryParse(megabytes, out var limit) && limit is >= 1 and <= Bounds.TeacherMegabytes
            ? db.ChangeSettingsAsync(settings => settings.TeacherMegabytes = limit)
            : throw new BadInputException(
                $"Give the allowance as a whole number of megabytes, from 1 to {Format.Number(Bounds.TeacherMegabytes)}."
            );

    public async Task<ByteSize> UsedAsync(int teacherId)
    {
        var owned = db.Staff.Where(row => row.UserId == teacherId && row.IsOwner).Select(row => row.ProblemId);
        return new(
            await db.StoredFiles.Where(row => row.UserId == teacherId).SumAsync(row => row.Bytes)
                + await db
                    .Revisions.Where(row => row.AuthorId == teacherId)
                    .SumAsync(row => (long)row.DefinitionJson.Length)
                + await db
                    .Drafts.Where(row => row.DefinitionJson != null && owned.Contains(row.ProblemId))
                    .SumAsync(row => (long)row.DefinitionJson!.Length)
        );
    }

    /// <summary>Of every teacher, the fullest first.</summary>
    public async Task<List<TeacherUsage>> ListAsync()
    {
        List<TeacherUsage> all = [];
        foreach (var teacher in await Visibility.TeachersIn(db).AsNoTracking().OrderBy(user => user.Id).ToListAsync())
        {
            all.Add(new(teacher.UserName!, await UsedAsync(teacher.Id)));
        }

        return [.. all.OrderByDescending(usage => usage.Used.Bytes)];
    }

    /// <summary>
    /// Runs a request or a job under the user's <see cref="Allowance"/>, which also marks the jobs that it starts as
    /// theirs. The work of anyone but a teacher just runs.
    /// </summary>
    private async Task ChargeAsync(Viewer viewer, Func<Task> work)
    {
        if (viewer is not { HasAllowances: true, UserId: { } teacherId })
        {
            await work();
            return;
        }

        var allowance = new Allowance(teacherId, await UsedAsync(teacherId), await LimitAsync());
        try
        {
            await allowance.RunAsync(work);
        }
        finally
        {
            await RecordAsync(allowance);
        }
    }

    // In a new scope, since the work's own context may hold changes that were refused.
    private async Task RecordAsync(Allowance allowance)
    {
        if (allowance.Added.Count == 0)
        {
            return;
        }

        await using var scope = scopes.CreateAsyncScope();
        var fresh = scope.ServiceProvider.GetRequiredService<JudgeDb>();
        var sizes = allowance.Added.ToDictionary(blob => StoredFile.NameOf(blob.Key), blob => blob.Value);
        List<string> names = [.. sizes.Keys];
        await fresh.InTransactionAsync(async () =>
        {
            await fresh.StoredFiles.Where(row => EF.Parameter(names).Contains(row.Name)).ExecuteDeleteAsync();
            fresh.StoredFiles.AddRange(
                names.Select(name => new StoredFile
                {
                    Name = name,
                    UserId = allowance.TeacherId,
                    Bytes = sizes[name],
                })
            );
            await fresh.SaveChangesAsync();
        });
    }
}
