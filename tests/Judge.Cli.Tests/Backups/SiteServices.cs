using Judge.App;
using Judge.App.Permissions;
using Judge.Data;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Cli.Tests.Backups;

/// <summary>Resolves a site's services, each from a new scope, so that nothing is read from a stale context.</summary>
internal sealed class SiteServices(IServiceProvider services) : IAsyncDisposable
{
    /// <summary>Builds the services without starting a server or touching the database.</summary>
    public static SiteServices Open(
        string data,
        string? connection = null,
        Action<IServiceCollection>? configure = null
    )
    {
        var services = new ServiceCollection().AddJudgeApp(new DataFolder(data), connection);
        configure?.Invoke(services);
        return new SiteServices(services.BuildServiceProvider());
    }

    /// <summary>Runs SQL on a connection of its own, as another program would.</summary>
    public static void Sql(string file, string sql)
    {
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={file};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public static Task UntilAsync(Func<Task<bool>> holds) => Wait.UntilAsync(holds, minutes: 5);

    public JudgeDb Db => Get<JudgeDb>();

    public T Get<T>()
        where T : notnull => services.CreateScope().ServiceProvider.GetRequiredService<T>();

    public Task MigrateAsync() => services.MigrateAsync();

    public async Task AsAsync(User user, Func<Visibility, IServiceProvider, Task> work)
    {
        await using var scope = services.CreateAsyncScope();
        await work(
            new Visibility(scope.ServiceProvider.GetRequiredService<JudgeDb>(), Viewer.Of(user)),
            scope.ServiceProvider
        );
    }

    public Task SettleAsync() =>
        UntilAsync(async () =>
            !await Db.Judgings.AnyAsync(row => row.Status != JobStatus.Done)
            && !await Db.GeneralJobs.AnyAsync(row => row.Status <= JobStatus.Running)
        );

    public ValueTask DisposeAsync() => ((IAsyncDisposable)services).DisposeAsync();
}
