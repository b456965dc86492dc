using Judge.App.Accounts;
using Judge.Cli.Hosting;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Tests;
using Judge.Worker.Tryouts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Support;

/// <summary>The real server on a free port of loopback, with a data folder of its own.</summary>
public sealed class RunningSite : IAsyncDisposable
{
    public const string Password = "correct horse";
    private static int names;
    private readonly ServerOptions options;
    private readonly Action<IServiceCollection>? configure;
    private Postgres? postgres;

    private RunningSite(ServerOptions options, Action<IServiceCollection>? configure) =>
        (this.options, this.configure) = (options, configure);

    public WebApplication App { get; private set; } = null!;

    public Uri Url => new(App.Urls.First());

    /// <param name="workers">With none, submissions stay queued.</param>
    /// <param name="configure">May replace any part, such as the clock.</param>
    /// <param name="onSqlite">Even where the whole suite is to run on PostgreSQL.</param>
    public static async Task<RunningSite> StartAsync(
        int workers = 0,
        Action<IServiceCollection>? configure = null,
        bool onSqlite = false
    )
    {
        var postgres = onSqlite ? null : await Postgres.IfEverywhereAsync();
        var site = new RunningSite(
            new ServerOptions(Directory.CreateTempSubdirectory("judge-site-").FullName)
            {
                Workers = workers,
                ConnectionString = postgres?.ConnectionString,
            },
            configure
        )
        {
            postgres = postgres,
        };
        await site.ListenAsync(site.options);
        return site;
    }

    /// <summary>A user name or slug that no other test has.</summary>
    public static string Unique(string stem) => $"{stem}-{Interlocked.Increment(ref names)}";

    /// <summary>Stops the server, and starts it on the same data and port.</summary>
    public async Task RestartAsync()
    {
        var url = App.Urls.First();
        await StopAsync();
        await ListenAsync(options with { Urls = url });
    }

    public async Task<T> InScopeAsync<T>(Func<IServiceProvider, Task<T>> work)
    {
        await using var scope = App.Services.CreateAsyncScope();
        return await work(scope.ServiceProvider);
    }

    public Task<T> WithDbAsync<T>(Func<JudgeDb, Task<T>> work) =>
        InScopeAsync(services => work(services.GetRequiredService<JudgeDb>()));

    /// <summary>A user whose password is <see cref="Password"/>.</summary>
    public Task<User> AddUserAsync(string? name = null, bool isAdmin = false) =>
        InScopeAsync(services =>
            services
                .GetRequiredService<UserAccounts>()
                .AddUserAsync(name ?? Unique(isAdmin ? "admin" : "user"), Password, isAdmin)
        );

    public Visitor Anonymous() => new(Url);

    public async Task<Visitor> SignInAsync(User user)
    {
        var visitor = new Visitor(Url) { User = user };
        var reply = await visitor.SubmitAsync(
            await visitor.GetAsync("/account/sign-in?returnUrl=/healthz"),
            "main form",
            ("name", user.UserName!),
            ("password", Password)
        );
        Assert.Equal("/healthz", reply.Path);
        return visitor;
    }

    /// <summary>A new user, signed in.</summary>
    public async Task<Visitor> LearnerAsync() => await SignInAsync(await AddUserAsync());

    /// <summary>A new admin, signed in.</summary>
    public async Task<Visitor> AdminAsync() => await SignInAsync(await AddUserAsync(isAdmin: true));

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (postgres?.DisposeAsync() ?? default);
        Directory.Delete(options.DataFolder, recursive: true);
    }

    private async Task ListenAsync(ServerOptions how) => App = await Server.StartAsync(how, services =>
        {
            // Hashing is slow on purpose, and the tests sign in hundreds of times.
            services.Configure<PasswordHasherOptions>(hashing => hashing.IterationCount = 10);

            // A busy machine must not cut a search short. The tests' searches end when they find a failing input, or
            // run out of inputs.
            services.AddSingleton(new SearchBudget(TimeSpan.FromMinutes(2)));
            configure?.Invoke(services);
        });

    private async Task StopAsync()
    {
        await App.StopAsync();
        await App.DisposeAsync();
    }
}
