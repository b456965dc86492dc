using System.Text.Json;
using Judge.Core;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Judge.Data.Database;

public class JudgeDb(DbContextOptions options) : IdentityUserContext<User, int>(options)
{
    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<Session> Sessions => Set<Session>();

    public DbSet<Receipt> Receipts => Set<Receipt>();

    public DbSet<Problem> Problems => Set<Problem>();

    public DbSet<Revision> Revisions => Set<Revision>();

    public DbSet<Submission> Submissions => Set<Submission>();

    public DbSet<Judging> Judgings => Set<Judging>();

    public DbSet<TestResult> TestResults => Set<TestResult>();

    public DbSet<WorkerKey> WorkerKeys => Set<WorkerKey>();

    public DbSet<Contest> Contests => Set<Contest>();

    public DbSet<ContestProblem> ContestProblems => Set<ContestProblem>();

    public DbSet<Participant> Participants => Set<Participant>();

    public DbSet<Member> Members => Set<Member>();

    public DbSet<Clarification> Clarifications => Set<Clarification>();

    public DbSet<ExamSeat> ExamSeats => Set<ExamSeat>();

    public DbSet<ExamEvent> ExamEvents => Set<ExamEvent>();

    public DbSet<ExamDraft> ExamDrafts => Set<ExamDraft>();

    public DbSet<Draft> Drafts => Set<Draft>();

    public DbSet<DraftEdit> DraftEdits => Set<DraftEdit>();

    public DbSet<GeneralJob> GeneralJobs => Set<GeneralJob>();

    public DbSet<Tryout> Tryouts => Set<Tryout>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<SiteSettings> SiteSettings => Set<SiteSettings>();

    public DbSet<StaffMember> Staff => Set<StaffMember>();

    public DbSet<StoredFile> StoredFiles => Set<StoredFile>();

    public DbSet<SchoolClass> Classes => Set<SchoolClass>();

    public DbSet<Enrolment> Enrolments => Set<Enrolment>();

    public DbSet<ContestClass> ContestClasses => Set<ContestClass>();

    public DbSet<Assignment> Assignments => Set<Assignment>();

    public DbSet<AssignmentProblem> AssignmentProblems => Set<AssignmentProblem>();

    public DbSet<Homework> Homework => Set<Homework>();

    public DbSet<Extension> Extensions => Set<Extension>();

    public DbSet<MarkOverride> MarkOverrides => Set<MarkOverride>();

    public DbSet<Comment> Comments => Set<Comment>();

    public DbSet<UnreadComment> UnreadComments => Set<UnreadComment>();

    public DbSet<SimilarityMark> SimilarityMarks => Set<SimilarityMark>();

    internal bool SkipsWriteLock { get; private set; }

    /// <summary>
    /// Runs the work in a transaction, or in the one already open. It holds the database's one write lock from its
    /// start.
    /// </summary>
    public async Task<T> InTransactionAsync<T>(Func<Task<T>> work)
    {
        if (Database.CurrentTransaction is not null)
        {
            return await work();
        }

        await using var transaction = await Database.BeginTransactionAsync();
        var result = await work();
        await transaction.CommitAsync();
        return result;
    }

    /// <inheritdoc cref="InTransactionAsync{T}"/>
    public Task InTransactionAsync(Func<Task> work) =>
        InTransactionAsync(async () =>
        {
            await work();
            return true;
        });

    /// <summary>Changes the site's one row of settings, which is added when it is first needed.</summary>
    public Task ChangeSettingsAsync(Action<SiteSettings> change) =>
        InTransactionAsync(async () =>
        {
            change(await SiteSettings.SingleOrDefaultAsync() ?? SiteSettings.Add(new SiteSettings()).Entity);
            await SaveChangesAsync();
        });

    /// <summary>
    /// Saves a worker's progress on a job that it has claimed: changes to the job's own row, and new rows in its
    /// collections. No other writer depends on progress, so on PostgreSQL this does not wait for the write lock.
    /// </summary>
    public async Task SaveClaimedAsync(Job job)
    {
        // Otherwise each save would look for changes in every test result that was saved before.
        (ChangeTracker.AutoDetectChangesEnabled, SkipsWriteLock) = (false, true);
        try
        {
            var claimed = Entry(job);
            claimed.DetectChanges();

            // EF Core checks the claim only when it updates the job's own row. Without this, a worker that has lost its
            // claim could still insert test results.
            claimed.Property(row => row.Claim).IsModified = true;
            await SaveChangesAsync();
        }
        finally
        {
            (ChangeTracker.AutoDetectChangesEnabled, SkipsWriteLock) = (true, false);
        }
    }

    // Stored as integers, which every database can order and compare.
    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<MomentAsTicks>();
        configurationBuilder.Properties<TimeSpan>().HaveConversion<TimeSpanToTicksConverter>();
        configurationBuilder.Properties<ByteSize>().HaveConversion<SizeAsBytes>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<ApiToken>().HasIndex(token => token.Hash).IsUnique();
        builder.Entity<Session>().HasIndex(session => session.Key).IsUnique();
        builder.Entity<Receipt>().HasKey(receipt => receipt.Key);
        builder.Entity<WorkerKey>().HasIndex(key => key.Hash).IsUnique();
        builder.Entity<Problem>(problem =>
        {
            problem.HasIndex(row => row.Slug).IsUnique();
            problem.HasOne(row => row.Revision).WithMany().HasForeignKey(row => row.RevisionId);
        });
        builder.Entity<Revision>(revision =>
        {
            revision.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId);
            revision.HasIndex(row => new { row.ProblemId, row.Number }).IsUnique();
        });
        builder.Entity<Submission>(submission =>
        {
            submission.HasOne(row => row.Judging).WithMany().HasForeignKey(row => row.JudgingId);
            submission.HasOne(row => row.Problem).WithMany().OnDelete(DeleteBehavior.Restrict);
            submission.HasOne(row => row.User).WithMany().OnDelete(DeleteBehavior.Restrict);
            submission.HasIndex(row => new { row.UserId, row.ProblemId });
            submission.HasIndex(row => new { row.ProblemId, row.Id });
            submission.HasIndex(row => new { row.ContestId, row.Id });
        });
        builder.Entity<SubmissionSource>().HasKey(source => source.SubmissionId);
        builder.Entity<Judging>(judging =>
        {
            judging.HasOne(row => row.Submission).WithMany().HasForeignKey(row => row.SubmissionId);
            judging.HasIndex(row => new
            {
                row.Status,
                row.Reason,
                row.QueueOrder,
                row.Id,
            });
            judging.HasIndex(row => new { row.RevisionId, row.Objective });
            judging.HasIndex(row => row.Verdict);
            judging
                .Property(row => row.GroupScores)
                .HasConversion(
                    scores => JsonSerializer.Serialize(scores, JsonSerializerOptions.Web),
                    json => JsonSerializer.Deserialize<List<GroupScore>>(json, JsonSerializerOptions.Web)!,
                    new ValueComparer<IReadOnlyList<GroupScore>>(
                        (left, right) => left!.SequenceEqual(right!),
                        scores => scores.Count
                    )
                );
        });
        builder
            .Entity<GeneralJob>()
            .HasOne<Problem>()
            .WithMany()
            .HasForeignKey(row => row.ProblemId)
            .OnDelete(DeleteBehavior.Cascade);
        builder.Entity<TestResult>().HasKey(result => new { result.JudgingId, result.Test });
        builder.ApplyConfigurationsFromAssembly(typeof(JudgeDb).Assembly);
    }

    private sealed class MomentAsTicks()
        : ValueConverter<DateTimeOffset, long>(
            moment => moment.UtcTicks,
            ticks => new DateTimeOffset(ticks, TimeSpan.Zero)
        );

    private sealed class SizeAsBytes()
        : ValueConverter<ByteSize, long>(size => size.Bytes, bytes => new ByteSize(bytes));
}
