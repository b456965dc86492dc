using Judge.Core.Administration;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Data;

public partial class JudgeDb
{
    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<SiteSettings> SiteSettings => Set<SiteSettings>();
}
