using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>Makes, checks and revokes workers' keys. Whoever can write to the database may enrol one.</summary>
public sealed class WorkerKeys(JudgeDb db, TimeProvider clock)
{
    public static string FileIn(DataFolder data) => Path.Combine(data.Root, "worker-key");

    /// <summary>The data folder's key, which is made when it is first asked for.</summary>
    public static string SecretOf(DataFolder data)
    {
        using var alone = FileLock.Take(data.LockOf("worker-key"));
        using var file = new FileStream(
            FileIn(data),
            new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.ReadWrite,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            }
        );
        using var reader = new StreamReader(file);
        if (reader.ReadToEnd().Trim() is not { Length: > 0 } secret)
        {
            secret = "judge_worker_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
            file.Write(Encoding.ASCII.GetBytes(secret));
        }

        return secret;
    }

    /// <summary>Returns the key's row, and adds it first if it is new. A revoked key stays revoked.</summary>
    public Task<WorkerKey> EnrolAsync(string secret) =>
        db.InTransactionAsync(async () =>
        {
            var hash = HashOf(secret);
            var key = await db.WorkerKeys.SingleOrDefaultAsync(row => row.Hash == hash)
                ?? db.WorkerKeys.Add(
                    new WorkerKey
                    {
                        Name = Environment.MachineName,
                        Hash = hash,
                        CreatedAt = clock.GetUtcNow(),
                    }
                ).Entity;
            await db.SaveChangesAsync();
            return key;
        });

    public Task<bool> AdmitsAsync(string secret)
    {
        var hash = HashOf(secret);
        return db.WorkerKeys.AnyAsync(row => row.Hash == hash && !row.IsRevoked);
    }

    public Task<List<WorkerKey>> ListAsync() => db.WorkerKeys.AsNoTracking().OrderBy(key => key.Id).ToListAsync();

    public async Task RevokeAsync(int id)
    {
        if (
            await db
                .WorkerKeys.Where(row => row.Id == id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsRevoked, true)) == 0
        )
        {
            throw new BadInputException($"There is no worker key {id}. 'judge worker list' shows them.");
        }
    }

    private static string HashOf(string secret) => ContentHash.Of(Encoding.UTF8.GetBytes(secret));
}
