using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Database;

/// <summary>
/// The context for PostgreSQL. EF Core picks a set of migrations by the context's type, so PostgreSQL's set needs a
/// type of its own.
/// </summary>
internal sealed class PostgresDb : JudgeDb
{
    public PostgresDb(DbContextOptions options)
        // EF Core skips the transaction for a single statement, and then a lone insert would not take the write lock.
        : base(options) => Database.AutoTransactionBehavior = AutoTransactionBehavior.Always;

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        base.ConfigureConventions(configurationBuilder);

        // With the "C" collation, text sorts and changes case as it does in SQLite, whatever the server's locale.
        configurationBuilder.Properties<string>().UseCollation("C");
    }
}
