using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace Judge.Data.Database;

/// <summary>Lets <c>dotnet ef</c> read the model.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<JudgeDb>
{
    public JudgeDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<JudgeDb>().UseSqlite().Options);
}

/// <inheritdoc cref="DesignTimeDb"/>
internal sealed class DesignTimePostgresDb : IDesignTimeDbContextFactory<PostgresDb>
{
    public PostgresDb CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql().Options);
}
