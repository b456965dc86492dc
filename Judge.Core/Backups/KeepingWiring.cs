using Judge.Core.Data;
using Judge.Core.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Core.Backups;

internal static class KeepingWiring
{
    /// <summary>Registers what keeps the data safe: backup, restore, upgrade and the collector.</summary>
    public static IServiceCollection AddKeeping(this IServiceCollection services)
    {
        var watch = new DatabaseWatch();
        return services.AddSingleton(watch).ConfigureDbContext<JudgeDb>(options => options.AddInterceptors(watch)).AddSingleton<Tenancy>()
            .AddScoped<SiteMark>().AddScoped<BlobCollector>().AddScoped<BackupWriter>().AddScoped<Restorer>().AddScoped<Upgrade>();
    }
}
