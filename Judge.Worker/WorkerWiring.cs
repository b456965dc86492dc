using Judge.App.Authoring;
using Judge.App.Problems;
using Judge.Data.Storage;
using Judge.Worker.Auditing;
using Judge.Worker.Benching;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Counterexamples;
using Judge.Worker.Evaluation;
using Judge.Worker.Jobs;
using Judge.Worker.Jury;
using Judge.Worker.Languages;
using Judge.Worker.Nodes;
using Judge.Worker.Remote;
using Judge.Worker.Running;
using Judge.Worker.Seeds;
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
        services.AddSingleton(provider => new LostFiles(
            provider.GetRequiredService<BlobStore>(),
            provider.GetRequiredService<Catalogue>().TestBlobs().ToHashSet()
        ));
        services.AddSingleton(provider => new ShippedProblems(slug =>
            provider.GetRequiredService<Catalogue>().Find(slug) is { Pins.Count: > 0 } entry
                ? entry.Define(entry.Pins, provider.GetRequiredService<BlobStore>())
                : null
        ));
        services.AddSingleton<JuryPrograms>();
        services.AddSingleton<TestBuilder>().AddSingleton<MachineSpeed>();
        services.AddSingleton<OutputCheck>();
        services.AddSingleton(provider => new RunSlots(
            Math.Min(provider.GetService<WorkerOptions>()?.Workers ?? int.MaxValue, Environment.ProcessorCount)
        ));
        services.AddSingleton<Evaluator>();
        services.AddSingleton<TestSteps>().AddSingleton<TestArranging>();
        services.AddSingleton<InputValidation>().AddSingleton<Calibration>().AddSingleton<Completion>();
        services
            .AddSingleton<CustomInputJudgeFactory>()
            .AddSingleton<AnswerCache>()
            .AddSingleton<CounterexampleFinder>()
            .AddSingleton<TrialRun>()
            .AddSingleton<DrawingRun>()
            .AddSingleton(new SearchBudget(CounterexampleFinder.DefaultBudget));
        services.AddSingleton<Verifier>().AddSingleton<Auditor>();
        services.AddSingleton<Regeneration>();
        services.AddSingleton<SeedJudges>().AddSingleton<Redrawer>().AddSingleton<Reseeder>();
        services.AddSingleton<Bench>().AddSingleton<BenchStore>().AddSingleton<InputParameters>();
        services.AddScoped<CatalogueInstaller>();
        return services;
    }

    /// <summary>For a worker on a machine of its own: takes the blobs from the site, and keeps some copies.</summary>
    public static IServiceCollection AddSiteBlobs(this IServiceCollection services) =>
        services.AddSingleton<BlobStore>(provider =>
        {
            // The copies have a store of their own. Otherwise a worker that was started on the site's data folder would
            // trim the site's own blobs.
            var folder = new DataFolder(Path.Join(provider.GetRequiredService<DataFolder>().Cache, "site"));
            var kept = ActivatorUtilities.CreateInstance<BlobStore>(provider, folder);
            var inHand = provider.GetRequiredService<JobsInHand>();
            var budget = new BlobBudget(
                kept,
                () => inHand.OldestStart,
                BlobBudget.DefaultSize,
                BlobBudget.DefaultFiles
            );
            return ActivatorUtilities.CreateInstance<SiteBlobs>(provider, kept, budget);
        });

    /// <summary>For a process that judges for long: gets the compilers ready in the background.</summary>
    public static IServiceCollection AddPreheating(this IServiceCollection services) =>
        services.AddHostedService<Preheating>();
}
