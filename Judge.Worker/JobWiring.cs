using Hangfire;
using Hangfire.Common;
using Judge.App.Jobs;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Nodes;
using Judge.Worker.Auditing;
using Judge.Worker.BuiltIn;
using Judge.Worker.Drafts;
using Judge.Worker.Jobs;
using Judge.Worker.Judgings;
using Judge.Worker.Nodes;
using Judge.Worker.Seeds;
using Judge.Worker.Similarity;
using Judge.Worker.Tryouts;
using Judge.Worker.Upkeep;
using Judge.Worker.Uploads;
using Microsoft.Extensions.DependencyInjection;
using Job = Judge.Data.Entities.Job;

namespace Judge.Worker;

public static class JobWiring
{
    /// <summary>Registers the handler of each kind of job, and Hangfire's workers, which run them.</summary>
    public static IServiceCollection AddWorkers(this IServiceCollection services, WorkerOptions options)
    {
        services.AddHandler<Judging, JudgingHandler>(
            JobKinds.Submission,
            JobKinds.Rejudge,
            JobKinds.Final,
            JobKinds.Preview
        );
        services.AddHandler<Tryout, TryoutHandler>(JobKinds.TrialRun, JobKinds.Search);
        services.AddHandler<GeneralJob, DraftHandler>(JobKinds.Draft);
        services.AddHandler<GeneralJob, TestGenerationHandler>(JobKinds.TestGeneration);
        services.AddHandler<GeneralJob, UploadHandler>(JobKinds.Upload);
        services.AddHandler<GeneralJob, AuditHandler>(JobKinds.Audit);
        services.AddHandler<GeneralJob, RedrawHandler>(JobKinds.Reseed, JobKinds.FinalTests);
        services.AddHandler<GeneralJob, PublicInputsHandler>(JobKinds.PublicInputs);
        services.AddHandler<GeneralJob, GalleryHandler>(JobKinds.Gallery);
        services.AddHandler<GeneralJob, MistakesHandler>(JobKinds.Mistakes);
        services.AddHandler<GeneralJob, SimilarityHandler>(JobKinds.Similarity);
        services.AddScoped<MistakeTrials>().AddScoped<InterruptibleStep>();
        services.AddScoped<DraftCompletion>().AddScoped<DraftSolutions>();

        services.AddSingleton(options).AddSingleton<JobsInHand>().AddSingleton<JobSelector>();
        services.AddSingleton<SpareWorkers>().AddSingleton(Patience.Default).AddScoped<GivingWay>();
        services.AddScoped(typeof(JobRunner<>)).AddScoped<JobRecovery>().AddScoped<WorkerCapabilities>();
        AddHangfire(services);

        // Hosted services stop in reverse order, so this process keeps its lease until its work has ended.
        services.AddNode(options);
        services.AddHostedService<HangfireServer>();
        services.AddSingleton<Dispatcher>().AddHostedService(provider => provider.GetRequiredService<Dispatcher>());
        services.AddHostedService<DamageWatch>();
        if (options.IsSite)
        {
            services.AddScoped<JudgeErrorRetry>().AddScoped<AbandonedQueues>().AddSingleton<UpkeepScheduler>();
            services.AddHostedService(provider => provider.GetRequiredService<UpkeepScheduler>());
        }

        return services;
    }

    /// <summary>Has the workers generate the missing built-in tests before anyone needs them.</summary>
    public static Task QueueTestGenerationAsync(this IServiceProvider scope) =>
        scope.GetRequiredService<TestGenerationHandler>().QueueIfNeededAsync();

    private static void AddHandler<TJob, THandler>(this IServiceCollection services, params JobKind<TJob>[] kinds)
        where TJob : Job
        where THandler : JobHandler<TJob>
    {
        services.AddScoped<THandler>();
        foreach (var kind in kinds)
        {
            services.AddSingleton<JobRegistration>(new JobRegistration<TJob, THandler>(kind));
        }
    }

    private static void AddHangfire(IServiceCollection services)
    {
        services.AddScoped<HangfireJob>().AddSingleton(new JobFilterCollection { new JobHistory() });
        services.AddSingleton(provider =>
            HangfireStorage.For(
                provider.GetRequiredService<JudgeDatabase>(),
                WorkerPool.QueuesOf(provider.GetRequiredService<Node>()).Sum(one => one.Threads)
            )
        );
        services.AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(
            provider.GetRequiredService<JobStorage>(),
            provider.GetRequiredService<JobFilterCollection>()
        ));
    }
}
