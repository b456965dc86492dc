using Judge.Core.Access;
using Judge.Core.Accounts;
using Judge.Core.Administration;
using Judge.Core.Backups;
using Judge.Core.Contests;
using Judge.Core.Data;
using Judge.Core.Drafts;
using Judge.Core.Machines;
using Judge.Core.Practice;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Core.Storage;
using Judge.Core.Submissions;
using Judge.Core.Tryouts;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Judge.Core;

public static class CoreWiring
{
    /// <summary>Registers the stores and the rules over them. The caller adds <see cref="OfferedLanguages"/>.</summary>
    public static IServiceCollection AddJudgeCore(
        this IServiceCollection services,
        DataFolder data,
        string? connectionString = null
    )
    {
        var database = JudgeDatabase.For(data, connectionString);
        services.TryAddSingleton(TimeProvider.System);
        services
            .AddSingleton(data)
            .AddSingleton(database)
            .AddSingleton<ScratchSpace>()
            .AddSingleton<BlobStore>()
            .AddSingleton<ChangeFeed>()
            .AddSingleton<Fleet>();
        database.Register(services.AddLogging().AddMemoryCache());
        services
            .AddIdentityCore<User>(identity =>
                identity.Password = new PasswordOptions
                {
                    // Length is what makes a password strong; rules on its make-up only make it predictable.
                    RequiredLength = Registry.ShortestPassword,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                }
            )
            .AddEntityFrameworkStores<JudgeDb>();
        services.AddScoped<Definitions>();
        services.AddScoped<Publisher>();
        services.AddScoped<Intake>().AddScoped<TryoutDesk>().AddSingleton<Throttle>();
        services.AddScoped<Registry>().AddScoped<WorkerKeys>();
        services.AddScoped<UserOffice>().AddScoped<Rejudger>().AddScoped<AuditLog>();
        services.AddScoped<ResultReader>();
        services
            .AddScoped<Admission>()
            .AddScoped<Organiser>()
            .AddScoped<Roster>()
            .AddScoped<Reveal>()
            .AddScoped<ClarificationDesk>()
            .AddScoped<ContestFile>();
        services.AddScoped<Ledgers>().AddScoped<PracticeLedgers>().AddScoped<Scoreboards>();
        services
            .AddScoped<Drafting>()
            .AddScoped<DraftJobs>()
            .AddScoped<JobTurns>()
            .AddScoped<Previews>()
            .AddScoped<Releases>();
        services
            .AddSingleton<Tenancy>()
            .AddScoped<SiteMark>()
            .AddScoped<BlobCollector>()
            .AddScoped<BackupWriter>()
            .AddScoped<Restorer>()
            .AddScoped<Upgrade>();
        return services;
    }

    public static async Task MigrateAsync(this IServiceProvider services)
    {
        await using var scope = services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<Upgrade>().RunAsync();
    }
}
