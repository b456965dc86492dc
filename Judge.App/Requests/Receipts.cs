using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Outages;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Requests;

/// <summary>
/// Lets one request at a time hold a key, across all web processes, and keeps its answer for those that come after it.
/// It uses database contexts of its own, so it never saves what a refused request left in its context.
/// </summary>
public sealed class Receipts(IServiceScopeFactory scopes, TimeProvider clock)
{
    /// <summary>How long a key stays held after its process has died.</summary>
    internal static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(500);

    /// <summary>Waits until nobody holds the key. Returns the answer that is kept under it, if there is one.</summary>
    public async Task<string?> AnswerAsync(string key, CancellationToken cancellation)
    {
        for (var pause = LongestPause / 32; ; pause = pause < LongestPause ? pause * 2 : pause)
        {
            var receipt = await InScopeAsync(db => Current(db, key).AsNoTracking().SingleOrDefaultAsync(cancellation));
            if (receipt is not { Answer: null })
            {
                return receipt?.Answer;
            }

            await Task.Delay(pause, cancellation);
        }
    }

    /// <summary>Null if another request holds the key, or has left an answer under it.</summary>
    public async Task<HeldReceipt?> TryHoldAsync(string key)
    {
        var isHeld = await InScopeAsync(db =>
            db.InTransactionAsync(async () =>
            {
                var now = clock.GetUtcNow();
                var receipt = await db.Receipts.FindAsync(key) ?? db.Receipts.Add(new Receipt { Key = key }).Entity;
                if (receipt.ExpiresAt > now)
                {
                    return false;
                }

                (receipt.Answer, receipt.ExpiresAt) = (null, now + Lease);
                await db.SaveChangesAsync();
                return true;
            })
        );
        return isHeld ? new HeldReceipt(this, key) : null;
    }

    /// <summary>Waits for its turn at a key that is used as a lock, and so never has an answer.</summary>
    public async Task<HeldReceipt> HoldAsync(string key, CancellationToken cancellation)
    {
        HeldReceipt? held;
        while ((held = await TryHoldAsync(key)) is null)
        {
            await AnswerAsync(key, cancellation);
        }

        return held;
    }

    /// <returns>How many expired receipts were deleted.</returns>
    public Task<int> SweepAsync()
    {
        var now = clock.GetUtcNow();
        return InScopeAsync(db => db.Receipts.Where(row => row.ExpiresAt <= now).ExecuteDeleteAsync());
    }

    internal Task SetAsync(string key, string? answer, TimeSpan lifetime)
    {
        var end = clock.GetUtcNow() + lifetime;
        return ChangeHeldAsync(key, held =>
            held.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Answer, answer).SetProperty(row => row.ExpiresAt, end)
            )
        );
    }

    internal Task ReleaseAsync(string key) => ChangeHeldAsync(key, held => held.ExecuteDeleteAsync());

    private async Task ChangeHeldAsync(string key, Func<IQueryable<Receipt>, Task<int>> change)
    {
        try
        {
            await InScopeAsync(db => change(db.Receipts.Where(row => row.Key == key && row.Answer == null)));
        }
        catch (Exception error) when (Outage.Of(error) is not null)
        {
            // The request's work may be done by now, so its sender must still get the answer. The lease runs out.
        }
    }

    private IQueryable<Receipt> Current(JudgeDb db, string key)
    {
        var now = clock.GetUtcNow();
        return db.Receipts.Where(row => row.Key == key && row.ExpiresAt > now);
    }

    private async Task<T> InScopeAsync<T>(Func<JudgeDb, Task<T>> work)
    {
        await using var scope = scopes.CreateAsyncScope();
        return await work(scope.ServiceProvider.GetRequiredService<JudgeDb>());
    }
}
