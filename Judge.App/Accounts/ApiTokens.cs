using System.Buffers.Text;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>Makes, checks and revokes users' API tokens. Only a token's hash is stored.</summary>
public sealed class ApiTokens(JudgeDb db, Throttle throttle, TimeProvider clock)
{
    private const string Prefix = "judge_";
    private const int RandomBytes = 32;

    /// <summary>Whether a secret has the shape of a token, which a password is unlikely to have.</summary>
    public static bool IsToken([NotNullWhen(true)] string? secret) =>
        secret?.Length == Prefix.Length + Base64Url.GetEncodedLength(RandomBytes)
        && secret.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Returns the new token, which cannot be read back later.</summary>
    public async Task<string> AddAsync(int userId, string name = "")
    {
        var token = Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(RandomBytes));
        db.ApiTokens.Add(
            new ApiToken
            {
                UserId = userId,
                Hash = HashOf(token),
                Name = name,
                CreatedAt = clock.GetUtcNow(),
            }
        );
        await db.SaveChangesAsync();
        return token;
    }

    /// <summary>Like <see cref="AddAsync"/>, for a user who asks for a token. It is rate limited.</summary>
    public Task<string> AddOwnAsync(Viewer owner, string? name)
    {
        name = name?.Trim() ?? "";
        if (name.Length > Bounds.TokenName)
        {
            throw new BadInputException(
                $"A token's name has at most {Bounds.TokenName} characters, and this one has {name.Length}."
            );
        }

        throttle.Take(Bounds.NewTokens, owner, "You have made too many tokens.");
        return AddAsync(owner.UserId!.Value, name);
    }

    /// <summary>The newest first.</summary>
    public Task<List<ApiToken>> ListAsync(Viewer owner) =>
        Of(owner).AsNoTracking().OrderByDescending(token => token.Id).ToListAsync();

    /// <returns>False when the owner has no such token.</returns>
    public async Task<bool> RevokeAsync(Viewer owner, int id) =>
        await Of(owner).Where(token => token.Id == id).ExecuteDeleteAsync() > 0;

    /// <summary>Null when the token is unknown or its user is disabled.</summary>
    public Task<User?> FindUserAsync(string token)
    {
        var hash = HashOf(token);
        return db
            .ApiTokens.Where(row => row.Hash == hash && !row.User.IsDisabled)
            .Select(row => row.User)
            .SingleOrDefaultAsync();
    }

    // A token has 256 random bits, so a plain hash cannot be reversed by guessing.
    private static string HashOf(string token) => ContentHash.Of(Encoding.UTF8.GetBytes(token));

    private IQueryable<ApiToken> Of(Viewer owner) => db.ApiTokens.Where(token => token.UserId == owner.UserId);
}
