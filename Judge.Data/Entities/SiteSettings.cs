namespace Judge.Data.Entities;

/// <summary>What admins set for the whole site. There is one row, or none while everything is at its default.</summary>
public sealed class SiteSettings
{
    public int Id { get; set; }

    public bool IsRegistrationClosed { get; set; }

    /// <summary>The blob of the testlib.h that an admin supplied.</summary>
    public string? Testlib { get; set; }
}
