using Hangfire;
using Hangfire.Common;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Counterexamples;
using Judge.Worker.Drafts;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Nodes;
using Judge.Worker.Running;
using Judge.Worker.Tryouts;
using Judge.Worker.Verifying;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Worker;

public static class WorkerWiring
{
    /// <summary>Registers all that it takes to judge a program, on top of the core's stores.</summary>
    /// <param name="contentRoot">The folder that holds <c>problems.yaml</c> and the problems' files.</param>
    public static IServiceCollection AddEvaluation(
        this IServiceCollection services,
        Toolchains toolchains,
        string contentRoot
    )
    {
        services.AddSingleton(toolchains).AddSingleton(toolchains.Offered).AddSingleton(toolchains.Known);
        services.AddSingleton(provider => new Sandbox(
            provider.GetRequiredService<ScratchSpace>().Folder,
            provider.GetRequiredService<DataFolder>().Cache,
            provider.GetService<ILogger<Sandbox>>()
        ));
        services.AddSingleton(_ => Catalogue.Load(contentRoot));
        services.AddSingleton<JuryPrograms>();
        services.AddSingleton<TestBuilder>().AddSingleton<MachineSpeed>();
        services.AddSingleton<OutputCheck>();
        services.AddSingleton(provider => new RunSlots(
            Math.Min(provider.GetService<WorkerOptions>()?.Workers ?? int.MaxValue, Environment.ProcessorCount)
        ));
        services.AddSingleton<Evaluator>();
        services.AddSingleton<InputValidation>().AddSingleton<Calibration>().AddSingleton<Completion>();
        services
            .AddSingleton<CustomInputJudgeFactory>()
            .AddSingleton<AnswerCache>()
            .AddSingleton<CounterexampleFinder>()
            .AddSingleton<TrialRun>()
            .AddSingleton(new SearchBudget(CounterexampleFinder.DefaultBudget));
        services.AddSingleton<Verifier>();
        services.AddSingleton<Regeneration>();
        services.AddScoped<CatalogueInstaller>();
        return services;
    }

    /// <summary>For a process that judges for long: gets the compilers ready in the background.</summary>
    public static IServiceCollection AddPreheating(this IServiceCollection services) =>
        services.AddHostedService<Preheating>();

    /// <summary>Registers the queue and, unless there are to be none, the workers.</summary>
    public static IServiceCollection AddWorkers(this IServiceCollection services, WorkerOptions options)
    {
        services.AddSingleton(options);
        services.AddSingleton(provider =>
            JobStorages.For(provider.GetRequiredService<JudgeDatabase>(), options.Workers)
        );
        services.AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(
            provider.GetRequiredService<JobStorage>(),
            new JobFilterCollection()
        ));
        services
            .AddSingleton<Doorbell>()
            .AddSingleton<Docket>()
            .AddSingleton<WorkerCapabilities>()
            .AddSingleton<Dispatcher>();
        services.AddScoped(typeof(RowLedger<>)).AddScoped<JudgingLedger>();
        services.AddLane(
            new RowLane<Judging, JudgeJob>(
                Rank.Submissions,
                row => row.Reason == JudgingReason.Submitted,
                row => row.Submission.Language
            )
            {
                UsesWholeJury = false,
            }
        );
        services.AddLane(
            new RowLane<Judging, JudgeJob>(
                Rank.Rejudges,
                row => row.Reason == JudgingReason.Rejudge,
                row => row.Submission.Language
            )
            {
                UsesWholeJury = false,
            }
        );
        services.AddLane(
            new RowLane<Judging, JudgeJob>(
                Rank.Previews,
                row => row.Reason == JudgingReason.Preview,
                row => row.Submission.Language
            )
            {
                UsesWholeJury = false,
            }
        );
        services.AddLane(
            new RowLane<Tryout, TryoutJob>(Rank.Runs, row => row.Kind != TryoutKind.Search, row => row.Language)
        );
        services.AddLane(
            new RowLane<Tryout, TryoutJob>(Rank.Searches, row => row.Kind == TryoutKind.Search, row => row.Language)
            {
                Share = 0.5,
            }
        );
        services.AddLane(new DraftLane());
        if (options.BuildsTestsAhead)
        {
            services.AddLane(new TestLane());
        }

        // In this order, the lease outlasts the work that it covers.
        services.AddNode(options);
        return options.Workers > 0
            ? services.AddHostedService(provider => provider.GetRequiredService<Dispatcher>())
            : services;
    }
}
