using System.Net.Sockets;
using Judge.App;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data;
using Judge.Data.Backups;
using Judge.Data.Database;
using Judge.Data.Storage;
using Judge.Web;
using Judge.Web.Accounts;
using Judge.Web.Hosting;
using Judge.Web.Monitoring;
using Judge.Worker;
using Judge.Worker.BuiltIn;
using Judge.Worker.Nodes;
using Judge.Worker.Running;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Cli.Hosting;

internal sealed record ServerOptions(string DataFolder)
{
    public string? ConnectionString { get; init; }

    /// <summary>Parted by semicolons. Port 0 is any free port.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:0";

    public ProxySettings Proxy { get; init; } = ProxySettings.None;

    /// <summary>Null where users sign in only with passwords.</summary>
    public OidcSettings? Oidc { get; init; }

    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <inheritdoc cref="OfferedLanguages.TimeScale"/>
    public double TimeScale { get; init; } = 1;

    /// <summary>Generate the built-in tests, and start the compilers, before anyone needs them.</summary>
    public bool BuildsTestsAhead { get; init; }

    public LogFormat LogFormat { get; init; }
}

/// <summary>The site and the workers in one process.</summary>
internal static class Server
{
    /// <summary>Returns once submissions are taken. Stop the server before disposing of it.</summary>
    /// <param name="configure">Runs last, so it may replace any part.</param>
    public static async Task<WebApplication> StartAsync(
        ServerOptions options,
        Action<IServiceCollection>? configure = null
    )
    {
        var urls = ListenUrls.Parse(options.Urls);
        var data = new DataFolder(options.DataFolder);
        DataWiring.BuildModelAhead(data, options.ConnectionString);
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(Site).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder.WebHost.UseKestrel(kestrel => kestrel.AddServerHeader = false).UseUrls(urls);
        builder.Logging.AddJudgeLog(options.LogFormat);
        builder
            .Services.AddRouting()
            .AddJudgeApp(data, options.ConnectionString)
            .AddEvaluation(
                await Settings.DiscoverToolchainsAsync(options.TimeScale, CancellationToken.None),
                Settings.ContentRoot
            )
            .AddWorkers(new WorkerOptions(options.Workers));
        if (options is { Workers: > 0, BuildsTestsAhead: true })
        {
            builder.Services.AddPreheating();
        }

        builder.AddSite(options.Proxy);
        if (options.Oidc is { } oidc)
        {
            builder.Services.AddOidcSignIn(oidc);
        }

        builder.Services.AddSingleton(new MetricsToken(Settings.FromEnvironment("JUDGE_METRICS_TOKEN")));
        builder.Services.AddSingleton<DeferredSetUp>().AddHostedService(all => all.GetRequiredService<DeferredSetUp>());
        configure?.Invoke(builder.Services);

        var app = builder.Build();
        try
        {
            // Mapping the routes uses no database, and takes about as long as getting that ready.
            await Task.WhenAll(Task.Run(app.UseSite), PrepareAsync(app.Services, options));
            await ListenAsync(app, options.Urls);
            return app;
        }
        catch
        {
            await app.StopAsync();
            await app.DisposeAsync();
            throw;
        }
    }

    private static async Task PrepareAsync(IServiceProvider services, ServerOptions options)
    {
        services.GetRequiredService<ExclusiveUse>().Serve();
        if (
            options.Workers > 0
            && await services.GetRequiredService<Sandbox>().ProbeAsync(CancellationToken.None)
                is { Usable: false } sandbox
        )
        {
            var lacks = sandbox.Layers.Where(layer => !layer.Present).Select(layer => $"{layer.Name}: {layer.Cure}");
            throw new JudgeFaultException(
                $"This machine cannot run programs safely, so none will run.\n{string.Join("\n", lacks)}"
            );
        }

        services.GetRequiredService<JudgeDatabase>().ReadOnlyIfDiskIsFull();
        await services.MigrateAsync();
        await services.GetRequiredService<DeferredSetUp>().RunOrDeferAsync(() => SetUpAsync(services, options));
    }

    /// <summary>The steps of a start that need room on the disk.</summary>
    private static async Task SetUpAsync(IServiceProvider services, ServerOptions options)
    {
        services.GetRequiredService<ScratchSpace>().EnsureCreated();
        await using var scope = services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<CatalogueInstaller>().InstallAsync();
        await scope.ServiceProvider.GetRequiredService<DatabaseMarker>().BindAsync();
        if (options.BuildsTestsAhead)
        {
            await scope.ServiceProvider.QueueTestGenerationAsync();
        }
    }

    private static async Task ListenAsync(WebApplication app, string urls)
    {
        try
        {
            await app.StartAsync();
        }
        catch (IOException error) when (error.InnerException is AddressInUseException)
        {
            throw new BadInputException(
                $"Cannot listen on {urls}: the port is in use by another program. "
                    + "Stop that program, or choose another port with --urls.",
                error
            );
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new BadInputException(
                $"Cannot listen on {urls}: {error.GetBaseException().Message.TrimEnd('.')}. "
                    + "Choose another address with --urls.",
                error
            );
        }
    }
}
