namespace Judge.Data.Entities;

/// <summary>What admins set for the whole site. There is one row, or none while everything is at its default.</summary>
public sealed class SiteSettings
{
    public int Id { get; set; }

    public bool IsRegistrationClosed { get; set; }

    /// <summary>Whether a visitor gets nothing but the pages for signing in.</summary>
    public bool RequiresSignIn { get; set; }

    /// <summary>Whether each learner's results, profile and name are kept to them and their teachers.</summary>
    public bool HasPrivateResults { get; set; }

    /// <summary>How much each teacher's files may take on the disk, or null for the default.</summary>
    public int? TeacherMegabytes { get; set; }

    /// <summary>The blob of the testlib.h that an admin supplied.</summary>
    public string? Testlib { get; set; }
}
