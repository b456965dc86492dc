using Microsoft.AspNetCore.Identity;

namespace Judge.Data.Entities;

public sealed class User : IdentityUser<int>
{
    /// <summary>From a class list, for admins and teachers to tell people apart. Empty for one who signed up.</summary>
    public string FullName { get; set; } = "";

    public bool IsAdmin { get; set; }

    /// <summary>May make problems, contests and classes. An admin may do that anyway.</summary>
    public bool IsTeacher { get; set; }

    /// <summary>The person's data is gone. The row stays under a made-up name, so that no table changes.</summary>
    public bool IsErased { get; set; }

    /// <summary>
    /// A disabled user cannot sign in, and their cookies and tokens stop working. Their submissions stay.
    /// </summary>
    public bool IsDisabled { get; set; }

    public DateTimeOffset CreatedAt { get; set; }
}

/// <summary>A key to the API. Only its hash is stored.</summary>
public sealed class ApiToken
{
    public int Id { get; set; }

    public int UserId { get; set; }

    public User User { get; set; } = null!;

    public required string Hash { get; set; }

    /// <summary>What its owner calls it. It may be empty.</summary>
    public string Name { get; set; } = "";

    public DateTimeOffset CreatedAt { get; set; }
}
