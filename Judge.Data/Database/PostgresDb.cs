using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// EF Core tells sets of migrations apart by the context's type, so PostgreSQL's needs one of its own.
/// </summary>
internal sealed class PostgresDb : JudgeDb
{
    public PostgresDb(DbContextOptions options)
        // So that a lone insert takes the write lock too.
        : base(options) => Database.AutoTransactionBehavior = AutoTransactionBehavior.Always;

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);

        // Text sorts and changes case as in SQLite, whatever the server's locale.
        configurationBuilder.Properties<string>().UseCollation("C");
    }
}
