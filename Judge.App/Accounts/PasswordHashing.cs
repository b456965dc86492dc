using Judge.Core;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;

namespace Judge.App.Accounts;

/// <summary>
/// Hashes and checks passwords, which is slow on purpose. It uses at most half of the cores, so that a whole school can
/// sign in at once and other pages still answer. The rest wait in order of arrival.
/// </summary>
public sealed class PasswordHashing(IPasswordHasher<User> hasher) : IDisposable
{
    private readonly SemaphoreSlim turns = new(AtOnce);
    private int unfinished;

    public static int AtOnce => Math.Max(1, Environment.ProcessorCount / 2);

    public Task<string> HashAsync(User user, string password) => RunAsync(() => hasher.HashPassword(user, password));

    public Task<PasswordVerificationResult> VerifyAsync(User user, string password) =>
        user.PasswordHash is { } hash
            ? RunAsync(() => hasher.VerifyHashedPassword(user, hash, password))
            : Task.FromResult(PasswordVerificationResult.Failed);

    public void Dispose() => turns.Dispose();

    private async Task<T> RunAsync<T>(Func<T> hash)
    {
        try
        {
            if (Interlocked.Increment(ref unfinished) > AtOnce + Bounds.PasswordsWaiting)
            {
                throw new TooManyException("Too many people are signing in at once.", TimeSpan.FromSeconds(30));
            }

            await turns.WaitAsync();
            try
            {
                // A thread of its own, because the pool that answers requests starts with only one for each core.
                return await Task.Factory.StartNew(
                    hash,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                    TaskScheduler.Default
                );
            }
            finally
            {
                turns.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref unfinished);
        }
    }
}
