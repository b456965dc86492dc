using Judge.Core.Tryouts;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Data;

public partial class JudgeDb
{
    public DbSet<Tryout> Tryouts => Set<Tryout>();
}
