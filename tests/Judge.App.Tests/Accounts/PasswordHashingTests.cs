using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;

namespace Judge.App.Tests.Accounts;

public sealed class PasswordHashingTests
{
    [Fact]
    public async Task Only_so_many_passwords_are_checked_at_once_and_only_so_many_wait()
    {
        using var release = new ManualResetEventSlim();
        var hasher = new HeldHasher(release);
        using var hashing = new PasswordHashing(hasher);
        var user = new User { PasswordHash = "right" };

        var checks = Enumerable
            .Range(0, PasswordHashing.AtOnce + Bounds.PasswordsWaiting)
            .Select(index => hashing.VerifyAsync(user, index % 2 == 0 ? "right" : "wrong"))
            .ToList();
        var oneMore = hashing.HashAsync(user, "another");
        release.Set();

        Assert.Contains("signing in at once", (await Assert.ThrowsAsync<TooManyException>(() => oneMore)).Message);
        Assert.Equal(
            checks.Select((_, index) => index % 2 == 0),
            (await Task.WhenAll(checks)).Select(result => result == PasswordVerificationResult.Success)
        );
        Assert.InRange(hasher.MostAtOnce, 1, PasswordHashing.AtOnce);
        Assert.Equal("another", await hashing.HashAsync(user, "another"));
    }

    private sealed class HeldHasher(ManualResetEventSlim release) : IPasswordHasher<User>
    {
        private readonly Lock counting = new();
        private int running;

        public int MostAtOnce { get; private set; }

        public string HashPassword(User user, string password)
        {
            lock (counting)
            {
                MostAtOnce = Math.Max(MostAtOnce, Interlocked.Increment(ref running));
            }

            release.Wait();
            Interlocked.Decrement(ref running);
            return password;
        }

        public PasswordVerificationResult VerifyHashedPassword(User user, string hash, string password) =>
            HashPassword(user, password) == hash
                ? PasswordVerificationResult.Success
                : PasswordVerificationResult.Failed;
    }
}
