using System.Buffers.Text;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>Creates users and their API tokens, by the same rules for the site and the command line.</summary>
public sealed class UserAccounts(JudgeDb db, UserManager<User> users, TimeProvider clock)
{
    public const int ShortestPassword = Bounds.ShortestPassword;
    public const int LongestPassword = Bounds.Password;
    public const int LongestName = Bounds.UserName;
    public const string NameRule =
        "A user name has 1 to 32 letters (a to z), digits, dots, hyphens and underscores, "
        + "and starts with a letter or digit.";
    private const string TokenPrefix = "judge_";
    private const int TokenBytes = 32;

    /// <summary>Whether a secret has the shape of a token, as no likely password does.</summary>
    public static bool IsToken([NotNullWhen(true)] string? secret) =>
        secret?.Length == TokenPrefix.Length + Base64Url.GetEncodedLength(TokenBytes)
        && secret.StartsWith(TokenPrefix, StringComparison.Ordinal);

    public static bool IsName(string name) =>
        name.Length is > 0 and <= LongestName
        && char.IsAsciiLetterOrDigit(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');

    public static void RequirePassword(string password)
    {
        if (password.Length is < ShortestPassword or > LongestPassword)
        {
            throw new BadInputException(
                $"A password has {ShortestPassword} to {LongestPassword} characters, "
                    + $"and this one has {password.Length}."
            );
        }
    }

    public async Task<User> AddUserAsync(string name, string password, bool isAdmin)
    {
        var user = Prepare(name, password, isAdmin);
        await AddAsync([user]);
        return user;
    }

    /// <summary>
    /// A user for <see cref="AddAsync"/>. Hashing is slow on purpose, so it is done here, outside any transaction.
    /// </summary>
    public User Prepare(string name, string password, bool isAdmin, string fullName = "")
    {
        if (!IsName(name))
        {
            throw new BadInputException($"'{name}' cannot be a user name. {NameRule}");
        }

        RequirePassword(password);
        var user = new User
        {
            UserName = name,
            FullName = fullName,
            IsAdmin = isAdmin,
            CreatedAt = clock.GetUtcNow(),
        };
        user.PasswordHash = users.PasswordHasher.HashPassword(user, password);
        return user;
    }

    /// <summary>All or none. The transaction also makes each name's check and its insert one step.</summary>
    public Task AddAsync(IEnumerable<User> prepared) =>
        db.InTransactionAsync(async () =>
        {
            foreach (var user in prepared)
            {
                if (await users.CreateAsync(user) is { Succeeded: false, Errors: var errors })
                {
                    throw new BadInputException(
                        errors.Any(error => error.Code == nameof(IdentityErrorDescriber.DuplicateUserName))
                            ? $"The name '{user.UserName}' is taken. Choose another."
                            : string.Join(" ", errors.Select(error => error.Description))
                    );
                }
            }
        });

    public async Task<User> GetUserAsync(string name) =>
        await users.FindByNameAsync(name) ?? throw new BadInputException($"There is no user named '{name}'.");

    /// <summary>The token itself, which cannot be read back later.</summary>
    public async Task<string> AddTokenAsync(int userId)
    {
        var token = TokenPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(TokenBytes));
        db.ApiTokens.Add(
            new ApiToken
            {
                UserId = userId,
                Hash = HashOf(token),
                CreatedAt = clock.GetUtcNow(),
            }
        );
        await db.SaveChangesAsync();
        return token;
    }

    public Task<User?> FindByTokenAsync(string token)
    {
        var hash = HashOf(token);
        return db
            .ApiTokens.Where(row => row.Hash == hash && !row.User.IsDisabled)
            .Select(row => row.User)
            .SingleOrDefaultAsync();
    }

    // A token has 256 random bits, so a plain hash cannot be reversed by guessing.
    private static string HashOf(string token) => ContentHash.Of(Encoding.UTF8.GetBytes(token));
}
