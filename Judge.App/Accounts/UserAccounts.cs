using Judge.App.Permissions;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Accounts;

/// <summary>Creates and finds users, by the same rules for the site and the command line.</summary>
public sealed class UserAccounts(JudgeDb db, UserManager<User> users, PasswordHashing hashing, TimeProvider clock)
{
    public const int ShortestPassword = Bounds.ShortestPassword;
    public const int LongestPassword = Bounds.Password;
    public const int LongestName = Bounds.UserName;
    public const string NameRule =
        "A user name has 1 to 32 letters (a to z), digits, dots, hyphens and underscores, "
        + "and starts with a letter or digit.";

    public static bool IsName(string name) =>
        name.Length is > 0 and <= LongestName
        && char.IsAsciiLetterOrDigit(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');

    /// <summary>Checks a password that a form asked for twice, and returns it.</summary>
    internal static string RequireNewPassword(string? password, string? repeated)
    {
        RequirePassword(password ??= "");
        return password == repeated
            ? password
            : throw new BadInputException("The two passwords differ. Type them again.");
    }

    internal static void RequirePassword(string password)
    {
        if (password.Length is < ShortestPassword or > LongestPassword)
        {
            throw new BadInputException(
                $"A password has {ShortestPassword} to {LongestPassword} characters, "
                    + $"and this one has {password.Length}."
            );
        }
    }

    internal static void RequireName(string name)
    {
        if (!IsName(name))
        {
            throw new BadInputException($"'{name}' cannot be a user name. {NameRule}");
        }
    }

    internal static void RequireNotErased(User user)
    {
        if (user.IsErased)
        {
            throw new BadInputException($"The account {user.UserName} is erased, so it cannot be used or changed.");
        }
    }

    public Task<User> AddUserAsync(string name, string password, bool isAdmin) =>
        AddUserAsync(name, password, isAdmin ? Role.Admin : Role.Learner);

    public async Task<User> AddUserAsync(string name, string password, Role role)
    {
        var user = await PrepareAsync(name, password, role);
        await AddAsync([user]);
        return user;
    }

    /// <summary>
    /// A user for <see cref="AddAsync"/>. Hashing is slow on purpose, so it is done here, outside any transaction.
    /// </summary>
    public async Task<User> PrepareAsync(string name, string password, Role role, string fullName = "")
    {
        RequireName(name);
        RequirePassword(password);
        var user = new User
        {
            UserName = name,
            FullName = fullName,
            IsAdmin = role == Role.Admin,
            IsTeacher = role == Role.Teacher,
            CreatedAt = clock.GetUtcNow(),
        };
        user.PasswordHash = await hashing.HashAsync(user, password);
        return user;
    }

    /// <summary>
    /// Adds all the users or none. The transaction also keeps two requests from taking the same name.
    /// </summary>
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

    /// <summary>A user who exists and is not erased.</summary>
    public async Task<User> GetUserAsync(string name)
    {
        var user = await users.FindByNameAsync(name)
            ?? throw new BadInputException($"There is no user named '{name}'.");
        RequireNotErased(user);
        return user;
    }

    /// <summary>False for an account that a provider made, until its user sets one.</summary>
    public Task<bool> HasPasswordAsync(int userId) =>
        db.Users.AnyAsync(user => user.Id == userId && user.PasswordHash != null);

    /// <inheritdoc cref="Viewer.Read"/>
    public Viewer ViewerOf(int? userId) => Viewer.Read(db, userId);

    /// <summary>For a submit client's short session, which ends with a new password and has no row.</summary>
    public Task<bool> IsSessionValidAsync(int? userId, string? stamp) =>
        db.Users.AnyAsync(user => user.Id == userId && user.SecurityStamp == stamp && !user.IsDisabled);
}
