using Judge.Data.Backups;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Judge.Data;

public static class DataWiring
{
    /// <summary>Registers the database, the files of the data folder, and backup.</summary>
    public static IServiceCollection AddJudgeData(
        this IServiceCollection services,
        DataFolder data,
        string? connectionString = null
    )
    {
        var database = JudgeDatabase.For(data, connectionString);
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(data).AddSingleton<ScratchSpace>().AddSingleton<BlobStore>();
        services
            .AddSingleton(database)
            .AddSingleton<ExclusiveUse>()
            .AddSingleton<UnfinishedRestore>()
            .AddSingleton<ChangeFeed>()
            .AddSingleton<KnownNodes>();
        database.Register(services.AddLogging());
        services
            .AddScoped<DatabaseMarker>()
            .AddScoped<BlobCollector>()
            .AddScoped<BackupWriter>()
            .AddScoped<Restorer>()
            .AddScoped<Upgrade>();
        return services;
    }

    /// <summary>
    /// Has EF Core build its services and its model on another thread, while the caller goes on with its own start.
    /// That reads no database. EF Core keeps both for the whole process, and a first query waits for them.
    /// </summary>
    public static void BuildModelAhead(DataFolder data, string? connectionString)
    {
        var database = JudgeDatabase.For(data, connectionString);
        _ = Task.Run(() =>
        {
            using var db = database.Open();
            _ = db.Revisions.Where(row => row.Id == 0).ToQueryString();
        });
    }

    public static async Task MigrateAsync(this IServiceProvider services)
    {
        services.GetRequiredService<UnfinishedRestore>().RequireNone();
        await using var scope = services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<Upgrade>().RunAsync();
    }
}
