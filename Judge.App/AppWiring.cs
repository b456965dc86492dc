using Judge.App.Accounts;
using Judge.App.Assignments;
using Judge.App.Authoring;
using Judge.App.Classes;
using Judge.App.ContestApi;
using Judge.App.Contests;
using Judge.App.Exams;
using Judge.App.Jobs;
using Judge.App.Operations;
using Judge.App.Permissions;
using Judge.App.PersonalData;
using Judge.App.Problems;
using Judge.App.RateLimits;
using Judge.App.Requests;
using Judge.App.Reviews;
using Judge.App.Seeds;
using Judge.App.Similarity;
using Judge.App.Standings;
using Judge.App.Submissions;
using Judge.App.Teachers;
using Judge.App.Tryouts;
using Judge.App.Uploads;
using Judge.Core.Languages;
using Judge.Data;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.App;

public static class AppWiring
{
    /// <summary>
    /// Registers the use cases, and the data under them. The caller adds <see cref="OfferedLanguages"/> and
    /// <see cref="KnownLanguages"/>, and a scoped <see cref="Viewer"/> if it calls use cases that act for one.
    /// </summary>
    public static IServiceCollection AddJudgeApp(
        this IServiceCollection services,
        DataFolder data,
        string? connectionString = null
    )
    {
        services.AddJudgeData(data, connectionString).AddMemoryCache().AddSingleton<Throttle>();
        services.AddScoped<Visibility>().AddScoped<ProblemAudiences>().AddSingleton<Receipts>();
        AddJobs(services);
        AddAccounts(services);
        AddProblems(services);
        AddStandings(services);
        AddContests(services);
        AddSubmissions(services);
        AddAuthoring(services);
        AddSeeds(services);
        AddClasses(services);
        AddAssignments(services);
        AddReviews(services);
        AddOperations(services);
        return services;
    }

    private static void AddJobs(IServiceCollection services)
    {
        services.AddScoped<JobQueue>();
        services.AddScoped(typeof(JobClaims<>));
        services.AddScoped<JudgingRecorder>();
        services.AddSingleton(UploadLimits.Default);
        services.AddScoped<PendingUploads>();
        services.AddScoped<UploadSaver>();
        services.AddScoped<SetSaver>();
        services.AddScoped<SavedSets>();
    }

    private static void AddAccounts(IServiceCollection services)
    {
        services
            .AddIdentityCore<User>(identity =>
                identity.Password = new PasswordOptions
                {
                    // Length is what makes a password strong; rules on its make-up only make it predictable.
                    RequiredLength = UserAccounts.ShortestPassword,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                }
            )
            .AddEntityFrameworkStores<JudgeDb>();
        services.AddSingleton<IPasswordHasher<User>, PasswordHasher<User>>().AddSingleton<PasswordHashing>();
        services.AddScoped<AdminInvitation>();
        services.AddScoped<ApiTokens>();
        services.AddScoped<Credentials>();
        services.AddScoped<Registration>();
        services.AddScoped<Sessions>();
        services.AddScoped<Staff>();
        services.AddScoped<TeacherAllowances>();
        services.AddScoped<UserAccounts>();
        services.AddScoped<UserAdministration>();
        services.AddScoped<WorkerKeys>();
        services.AddScoped<ProviderAccounts>();
        services.AddScoped<Renaming>();
        services.AddScoped<DataExport>();
        services.AddScoped<Erasure>();
    }

    private static void AddProblems(IServiceCollection services)
    {
        services.AddScoped<DefinitionCache>();
        services.AddScoped<ProblemList>();
        services.AddScoped<ProblemReader>();
        services.AddScoped<ProblemAccess>();
        services.AddScoped<Publisher>();
        services.AddScoped<StoredProblems>();
    }

    private static void AddStandings(IServiceCollection services)
    {
        services.AddScoped<ContestResultCache>();
        services.AddScoped<PracticeResultCache>();
        services.AddScoped<PracticeStandingsReader>();
        services.AddScoped<StatisticsReader>();
        services.AddScoped<ReplayReader>();
        services.AddScoped<ScoreboardReader>();
    }

    private static void AddContests(IServiceCollection services)
    {
        services.AddScoped<Admission>();
        services.AddScoped<ClarificationPosting>();
        services.AddScoped<ContestApiReader>();
        services.AddScoped<SnapshotItems>();
        services.AddScoped<ContestFile>();
        services.AddScoped<ContestEditor>();
        services.AddScoped<ContestReader>();
        services.AddScoped<Reveal>();
        services.AddScoped<Roster>();
        services.AddScoped<Rulings>();
        services.AddScoped<ExamDrafts>();
        services.AddScoped<ExamEntrance>();
        services.AddScoped<ExamLog>();
        services.AddScoped<ExamReader>();
        services.AddScoped<Invigilation>();
    }

    private static void AddSubmissions(IServiceCollection services)
    {
        services.AddScoped<SubmissionIntake>();
        services.AddScoped<OutputsIntake>();
        services.AddScoped<QueuePlaces>();
        services.AddScoped<Rejudger>();
        services.AddScoped<ResultReader>().AddSingleton<TestResultCache>();
        services.AddScoped<ManualRejudge>();
        services.AddScoped<DamageRejudge>();
        services.AddScoped<OwnSubmissions>();
        services.AddScoped<SubmissionList>();
        services.AddScoped<SubmissionReader>();
        services.AddScoped<SubmissionTargets>();
        services.AddScoped<TryoutIntake>();
        services.AddScoped<DrawingIntake>();
        services.AddScoped<TryoutReader>();
        services.AddScoped<Reopening>();
    }

    private static void AddAuthoring(IServiceCollection services)
    {
        services.AddScoped<DraftEditor>();
        services.AddScoped<DraftJobs>();
        services.AddScoped<ProblemUpdater>();
        services.AddScoped<BuiltInUpdates>();
        services.AddSingleton(new ShippedProblems(_ => null));
        services.AddScoped<Audits>();
        services.AddScoped<TestlibHeader>();
        services.AddScoped<Previews>();
        services.AddScoped<DraftPublisher>();
        services.AddScoped<EditorProblemList>();
        services.AddScoped<ProblemCopier>();
        services.AddScoped<ProblemCreator>();
        services.AddScoped<ProblemExporter>();
        services.AddScoped<ProblemFiles>();
        services.AddScoped<RevisionHistory>();
        services.AddScoped<TestTexts>();
    }

    private static void AddSeeds(IServiceCollection services)
    {
        services.AddScoped<Reseeding>();
        services.AddScoped<PublicInputs>();
        services.AddScoped<FinalRanking>();
        services.AddScoped<TestTables>();
        services.AddScoped<ScoredProblems>();
    }

    private static void AddClasses(IServiceCollection services)
    {
        services.AddScoped<ClassReader>();
        services.AddScoped<Enrolments>();
        services.AddScoped<ClassEditor>();
        services.AddScoped<ClassImport>();
        services.AddScoped<ClassPupils>();
        services.AddScoped<JoinCodes>();
    }

    private static void AddAssignments(IServiceCollection services)
    {
        services.AddScoped<AttemptReader>();
        services.AddScoped<MarkCache>();
        services.AddScoped<MarkReader>();
        services.AddScoped<MarkEditor>();
        services.AddScoped<HomeworkEditor>();
        services.AddScoped<HomeworkChoices>();
        services.AddScoped<OwnHomeworkReader>();
        services.AddScoped<HomeReader>();
    }

    private static void AddReviews(IServiceCollection services)
    {
        services.AddScoped<ClassWork>();
        services.AddScoped<FailureReader>();
        services.AddScoped<MistakeSearches>();
        services.AddScoped<MistakeReader>();
        services.AddScoped<CommentPosting>();
        services.AddScoped<CommentReader>();
        services.AddScoped<NewComments>();
        services.AddScoped<SourceArchives>();
        services.AddScoped<SimilarityReports>().AddScoped<SimilarityReader>().AddScoped<SimilarityMarking>();
        services.AddScoped<SimilaritySteps>().AddScoped<GivenCode>();
    }

    private static void AddOperations(IServiceCollection services)
    {
        services.AddSingleton<HealthCheck>();
        services.AddScoped<OverviewReader>();
        services.AddScoped<MetricsReader>();
        services.AddScoped<AuditLog>();
        services.AddScoped<SitePrivacy>();
    }
}
