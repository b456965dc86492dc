using System.Text;
using Judge.App;
using Judge.App.Jobs;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core.Problems;
using Judge.Data;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Judge.Worker.Jobs;
using Judge.Worker.Languages;
using Judge.Worker.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Judge.Worker.Tests.Jobs;

/// <summary>
/// The real database, store and sandbox, with no dispatcher: a test delivers each job itself, in the order that it
/// wants.
/// </summary>
internal sealed class WorkerFixture : IAsyncDisposable
{
    /// <summary>Right for a test whose answer is its input, unless that is 13.</summary>
    public const string Echo =
        "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\\n\", n == 13 ? 0 : n); }";

    private static readonly Lazy<Task<Toolchains>> Found = new(() => Toolchains.DiscoverAsync(Toolchains.DefaultFile));

    private readonly TemporaryFolder folder = new();
    private readonly Stack<IHostedService> started = [];
    private ServiceProvider services = null!;
    private Postgres? postgres;

    public static async Task<WorkerFixture> OpenAsync(
        string? content = null,
        bool onPostgres = false,
        int workers = 0,
        Patience? patience = null
    )
    {
        var worker = new WorkerFixture
        {
            postgres = onPostgres ? await Postgres.NewDatabaseAsync() : await Postgres.IfEverywhereAsync(),
        };
        worker.services = new ServiceCollection()
            .AddJudgeApp(new DataFolder(worker.folder.Path), worker.postgres?.ConnectionString)
            .AddEvaluation(await Found.Value, content ?? AppContext.BaseDirectory)
            .AddWorkers(new WorkerOptions(workers) { KeyId = workers > 0 ? 1 : null })
            .AddSingleton(patience ?? new Patience(TimeSpan.FromHours(1), TimeSpan.FromHours(1)))
            .BuildServiceProvider();
        await worker.services.MigrateAsync();
        var db = worker.Get<JudgeDb>();
        db.Users.AddRange(new User { UserName = "ana" }, new User { UserName = "ben" }, new User { UserName = "cy" });
        await db.SaveChangesAsync();
        return worker;
    }

    /// <summary>From a scope of its own, so that nothing is read from a stale context.</summary>
    /// <param name="parts">To build it with, in place of the registered ones.</param>
    public T Get<T>(params object[] parts)
        where T : class
    {
        var scope = services.CreateScope().ServiceProvider;
        return (parts.Length == 0 ? scope.GetService<T>() : null) ?? ActivatorUtilities.CreateInstance<T>(scope, parts);
    }

    /// <summary>One test for each number, sharing 100 points.</summary>
    public ProblemDefinition EchoProblem(params int[] numbers) =>
        new()
        {
            Title = "Echo",
            Tests =
            [
                .. from number in numbers
                let blob = Get<BlobStore>().Add(Encoding.UTF8.GetBytes($"{number}\n"))
                select new TestCase($"{number}", blob, blob),
            ],
            Groups =
            [
                new Group
                {
                    Name = "1",
                    Points = 100,
                    Rule = GroupRule.Share,
                    Tests = [.. numbers.Select(number => $"{number}")],
                },
            ],
        };

    public async Task PublishAsync(ProblemDefinition definition, string slug = "echo")
    {
        await using var scope = services.CreateAsyncScope();
        var problem = await scope
            .ServiceProvider.GetRequiredService<JudgeDb>()
            .Problems.SingleOrDefaultAsync(row => row.Slug == slug);
        await scope
            .ServiceProvider.GetRequiredService<Publisher>()
            .PublishAsync(
                problem
                    ?? new Problem
                    {
                        Slug = slug,
                        Title = "",
                        IsPublic = true,
                    },
                definition,
                authorId: 1,
                ""
            );
    }

    /// <param name="asAdmin">Admins have no rate limit.</param>
    public async Task<Submission> SubmitAsync(
        string source = Echo,
        string slug = "echo",
        int user = 1,
        bool asAdmin = false
    )
    {
        await using var scope = services.CreateAsyncScope();
        var author = new Visibility(
            scope.ServiceProvider.GetRequiredService<JudgeDb>(),
            Viewer.Of(new User { Id = user, IsAdmin = asAdmin })
        );
        return await scope
            .ServiceProvider.GetRequiredService<SubmissionIntake>()
            .ReceiveAsync(author, slug, "c", source);
    }

    /// <summary>Does what Hangfire does when it delivers a job.</summary>
    public async Task<JobOutcome> DeliverAsync(JobKind kind, long id)
    {
        await using var scope = services.CreateAsyncScope();
        return await services
            .GetServices<JobRegistration>()
            .Single(registration => registration.Kind == kind)
            .RunAsync(scope.ServiceProvider, id, CancellationToken.None);
    }

    /// <summary>Starts the dispatcher and Hangfire's workers after all, until this is disposed of.</summary>
    public async Task StartAsync()
    {
        foreach (var service in services.GetServices<IHostedService>())
        {
            await service.StartAsync(CancellationToken.None);
            started.Push(service);
        }
    }

    public Task<JobOutcome> DeliverAsync(long? judgingId) => DeliverAsync(JobKinds.Submission, judgingId!.Value);

    public Task<List<long>> QueuedAsync() =>
        Get<JudgeDb>()
            .Judgings.Where(row => row.Status == JobStatus.Queued)
            .OrderBy(row => row.Id)
            .Select(row => row.Id)
            .ToListAsync();

    /// <summary>Delivers jobs until the queue is empty, and gives the judging that then counts.</summary>
    public async Task<Judging> SettleAsync(Submission submission)
    {
        while (await QueuedAsync() is [var next, ..])
        {
            await DeliverAsync(next);
        }

        return await CountingAsync(submission);
    }

    public async Task<Judging> CountingAsync(Submission submission) =>
        (
            await Get<JudgeDb>()
                .Submissions.Include(row => row.Judging!.Tests)
                .SingleAsync(row => row.Id == submission.Id)
        ).Judging!;

    public async ValueTask DisposeAsync()
    {
        while (started.TryPop(out var service))
        {
            await service.StopAsync(CancellationToken.None);
        }

        await services.DisposeAsync();
        await (postgres?.DisposeAsync() ?? default);
        folder.Dispose();
    }
}
