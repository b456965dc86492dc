using System.Text;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.RateLimits;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tryouts;

/// <summary>
/// Checks and queues trial runs and searches. A user has at most one of each unfinished, so nobody can fill the queue.
/// </summary>
public sealed class TryoutIntake(
    JudgeDb db,
    DefinitionCache definitions,
    OfferedLanguages languages,
    Throttle throttle,
    ChangeFeed changes,
    TimeProvider clock
)
{
    /// <summary>Queues a trial run. It replaces the user's earlier run if that is still queued.</summary>
    /// <param name="input">Null for the samples.</param>
    public async Task<Tryout> RunAsync(
        Visibility author,
        string? problemSlug,
        string? languageId,
        string? source,
        string? input
    )
    {
        var userId = author.Viewer.UserId ?? throw new BadInputException("Sign in to run a program.");
        var problem = await author.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == problemSlug)
            ?? throw new BadInputException($"There is no problem '{problemSlug}'.");
        var definition = await definitions.OfAsync(problem);
        var language = languages.Get(languageId).Id;
        SubmissionIntake.RequirePermitted(definition, language);
        var run = new Tryout
        {
            Kind =
                input is not null ? TryoutKind.OwnInput
                : definition.Samples.Any() ? TryoutKind.Samples
                : throw new BadInputException(
                    $"{definition.Title} has no samples. Run the program on an input of your own."
                ),
            UserId = userId,
            ProblemId = problem.Id,
            RevisionId = problem.RevisionId!.Value,
            Language = language,
            Source = SourceCode.FromText(source, definition.Limits.Source),
            Input = AsFile(input ?? "", "input", Bounds.OwnInput),
            IsHelp = input is not null && await author.Editorials.AnyAsync(row => row.Id == problem.Id),
        };
        return await QueueRunAsync(run, author.Viewer);
    }

    /// <summary>
    /// Queues a search for a failing input. It replaces the asker's finished search for the submission. If that search
    /// is unfinished, it is returned instead.
    /// </summary>
    public async Task<Tryout> SearchAsync(Visibility asker, long submissionId)
    {
        var submission = await asker
            .Searchable.AsNoTracking()
            .Include(row => row.Problem)
            .SingleOrDefaultAsync(row => row.Id == submissionId)
            ?? throw new BadInputException(
                "A failing input can be sought only for a rejected submission of your own or one that you supervise, "
                    + "and not while its problem is set in a running contest, or in homework of yours with help turned off."
            );
        var definition = await definitions.OfAsync(submission.Problem);
        if (SearchRules.Obstacle(definition) is { } obstacle)
        {
            throw new BadInputException(obstacle);
        }

        SubmissionIntake.RequirePermitted(definition, languages.Get(submission.Language).Id);
        var search = new Tryout
        {
            Kind = TryoutKind.Search,
            UserId = asker.Viewer.UserId!.Value,
            ProblemId = submission.ProblemId,
            RevisionId = submission.Problem.RevisionId!.Value,
            SubmissionId = submissionId,
            Language = submission.Language,
            IsHelp = true,
        };
        var own = db.Tryouts.Where(row => row.UserId == search.UserId && row.Kind == TryoutKind.Search);
        return await QueueAsync(search, TimeSpan.FromDays(Bounds.SearchDays), async () =>
        {
            if (await own.AsNoTracking().FirstOrDefaultAsync(row => row.Status != JobStatus.Done) is { } open)
            {
                return open.SubmissionId == submissionId
                    ? open
                    : throw new BadInputException(
                        $"Your search for submission {open.SubmissionId} has not ended yet. Try again in a moment."
                    );
            }

            throttle.Take(Bounds.Searches, asker.Viewer, "You have started too many searches.");
            await own.Where(row => row.SubmissionId == submissionId).ExecuteDeleteAsync();
            return null;
        });
    }

    /// <summary>Normalises a typed text to the form of a test, with LF after every line.</summary>
    /// <param name="what">The word for it in an error.</param>
    internal static string AsFile(string typed, string what, ByteSize limit)
    {
        var text = TextFile.Normalise(typed);
        if (TextFile.LooksBinary(text))
        {
            throw new BadInputException(
                $"The {what} is binary data, not text. Type or paste it as the statement describes it."
            );
        }

        return Encoding.UTF8.GetByteCount(text) > limit.Bytes
                ? throw new BadInputException($"The {what} is larger than {limit}. Shorten it and try again.")
            : text is [] or [.., '\n'] ? text
            : text + "\n";
    }

    /// <summary>Queues a run of any kind, and drops the user's earlier ones that are too many or too large.</summary>
    internal Task<Tryout> QueueRunAsync(Tryout run, Viewer author)
    {
        var own = db.Tryouts.Where(row => row.UserId == run.UserId && row.Kind != TryoutKind.Search);
        return QueueAsync(run, TimeSpan.FromHours(Bounds.RunHours), async () =>
        {
            await own.Where(row => row.Status == JobStatus.Queued).ExecuteDeleteAsync();
            if (await own.AnyAsync(row => row.Status != JobStatus.Done))
            {
                throw new BadInputException("Your last run has not ended yet. Try again in a moment.");
            }

            throttle.Take(
                run.Files?.Output is null ? Bounds.Runs : Bounds.Drawings,
                author,
                "You have started too many trial runs."
            );
            var surplus = await own.OrderByDescending(row => row.Id)
                .Select(row => row.Id)
                .Skip(Bounds.RunsKept - 1)
                .ToListAsync();
            var large = Bounds.LargeRun.Bytes;
            await own.Where(row =>
                    surplus.Contains(row.Id)
                    || (row.Files!.Input ?? "").Length + (row.Files.Output ?? "").Length > large
                )
                .ExecuteDeleteAsync();
            return null;
        });
    }

    /// <param name="makeRoom">
    /// Runs under the write lock. It may throw a refusal, or return an existing row that does the same work.
    /// </param>
    private async Task<Tryout> QueueAsync(Tryout tryout, TimeSpan lifetime, Func<Task<Tryout?>> makeRoom)
    {
        var now = clock.GetUtcNow();
        (tryout.QueuedAt, tryout.ExpiresAt) = (now, now + lifetime);
        var queued = await db.InTransactionAsync(async () =>
        {
            await db.Tryouts.Where(row => row.ExpiresAt <= now).ExecuteDeleteAsync();
            if (await makeRoom() is { } same)
            {
                return same;
            }

            db.Tryouts.Add(tryout);
            await db.SaveChangesAsync();
            return tryout;
        });
        changes.Announce(Topic.Queue);
        return queued;
    }
}
