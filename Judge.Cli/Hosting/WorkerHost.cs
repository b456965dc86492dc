using Judge.App;
using Judge.App.Accounts;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Storage;
using Judge.Worker;
using Judge.Worker.Nodes;
using Judge.Worker.Remote;
using Judge.Worker.Running;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Judge.Cli.Hosting;

/// <summary>Workers alone: they take their work from the database, and their files from the site.</summary>
internal sealed class WorkerHost(IHost host, DataFolder data, string secret, int keyId) : IAsyncDisposable
{
    /// <summary>The site and its workers are often started together.</summary>
    private static readonly TimeSpan WaitForSite = TimeSpan.FromSeconds(60);

    private static readonly TimeSpan KeyCheckInterval = TimeSpan.FromSeconds(3);

    public int KeyId => keyId;

    public IServiceProvider Services => host.Services;

    /// <summary>Returns once work is taken.</summary>
    public static async Task<WorkerHost> StartAsync(
        Invocation invocation,
        Uri site,
        int workers,
        Action<ILoggingBuilder> logging
    )
    {
        var data = new DataFolder(invocation.DataRoot);
        var database = JudgeDatabase.For(data, invocation.ConnectionString);
        if (!database.IsShared)
        {
            throw new BadInputException(
                "A worker needs the site's PostgreSQL database: name it with --database or JUDGE_DATABASE. "
                    + "On SQLite, the workers run inside 'judge serve'."
            );
        }

        var secret = WorkerKeys.SecretOf(data);
        var keyId = await EnrolAsync(invocation, database, data, site, secret);
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        logging(builder.Logging);
        builder
            .Services.AddJudgeApp(data, invocation.ConnectionString)
            .AddEvaluation(
                await Settings.DiscoverToolchainsAsync(invocation.TimeScale, invocation.Cancellation),
                Settings.ContentRoot
            )
            .AddWorkers(new WorkerOptions(workers) { KeyId = keyId })
            .AddPreheating()
            .AddSingleton(_ => new SiteClient(site, secret))
            .AddSiteBlobs();
        var host = builder.Build();
        var started = new WorkerHost(host, data, secret, keyId);
        try
        {
            if (
                await host.Services.GetRequiredService<Sandbox>().ProbeAsync(invocation.Cancellation) is
                { Usable: false }
            )
            {
                throw new JudgeFaultException(
                    "This machine cannot run programs safely, so none will run. 'judge doctor' says what it lacks."
                );
            }

            await host.StartAsync(invocation.Cancellation);
            return started;
        }
        catch
        {
            await started.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns when the process is told to stop.</summary>
    /// <exception cref="BadInputException">The key was revoked.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation,
            Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        );
        while (!stopping.IsCancellationRequested)
        {
            if (await IsRevokedAsync())
            {
                throw Revoked(data);
            }

            await Task.Delay(KeyCheckInterval, stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
    }

    private static BadInputException Revoked(DataFolder data) =>
        new($"This worker's key was revoked. To let it join again, delete {WorkerKeys.FileIn(data)}.");

    private static async Task<int> EnrolAsync(
        Invocation invocation,
        JudgeDatabase database,
        DataFolder data,
        Uri site,
        string secret
    )
    {
        using var client = new SiteClient(site, secret);
        await AwaitSiteAsync(invocation, client);
        await using var db = database.Open();

        // Only the site migrates, since it has the files to back up first.
        if (
            !(await db.Database.GetAppliedMigrationsAsync(invocation.Cancellation)).SequenceEqual(
                db.Database.GetMigrations()
            )
        )
        {
            throw new BadInputException(
                $"The database {database.Name} is not that of a site of this release. "
                    + "Name the site's database, and run the same release on both."
            );
        }

        var key = await new WorkerKeys(db, TimeProvider.System).EnrolAsync(secret);
        return key.IsRevoked ? throw Revoked(data)
            : client.AcceptsKey() ? key.Id
            : throw new BadInputException(
                $"{site} is not a site on the database {database.Name}. Check --site and --database."
            );
    }

    private static async Task AwaitSiteAsync(Invocation invocation, SiteClient client)
    {
        var until = DateTime.UtcNow + WaitForSite;
        for (var tries = 0; ; tries++)
        {
            try
            {
                client.AcceptsKey();
                return;
            }
            catch (SiteUnavailableException away)
            {
                if (DateTime.UtcNow > until)
                {
                    throw new JudgeFaultException($"{away.Message.TrimEnd('.')}. Start it, or check --site.", away);
                }

                if (tries == 0)
                {
                    invocation.Terminal.Note(
                        $"{away.Message.TrimEnd('.')}. Waiting for it, for up to {WaitForSite.TotalSeconds} seconds."
                    );
                }

                await Task.Delay(TimeSpan.FromSeconds(1), invocation.Cancellation);
            }
        }
    }

    private async Task<bool> IsRevokedAsync()
    {
        try
        {
            await using var db = Services.GetRequiredService<JudgeDatabase>().Open();
            return !await new WorkerKeys(db, TimeProvider.System).AdmitsAsync(secret);
        }
        catch (Exception error)
            when (error is System.Data.Common.DbException || error.InnerException is System.Data.Common.DbException)
        {
            // The heartbeat reports an outage, and the worker sits it out.
            return false;
        }
    }
}
