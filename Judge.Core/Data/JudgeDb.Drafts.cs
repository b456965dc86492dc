using Judge.Core.Drafts;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Data;

public partial class JudgeDb
{
    public DbSet<Draft> Drafts => Set<Draft>();

    public DbSet<DraftEdit> DraftEdits => Set<DraftEdit>();

    public DbSet<DraftJob> DraftJobs => Set<DraftJob>();
}
