using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Submissions;

/// <summary>Checks a submission, stores it and queues its judging. Every way of submitting ends here.</summary>
public sealed class SubmissionIntake(
    JudgeDb db,
    DefinitionCache definitions,
    Admission admission,
    OfferedLanguages languages,
    ChangeFeed changes,
    TimeProvider clock
)
{
    /// <summary>
    /// Refuses a language that the problem does not permit, a program where outputs are due, and the other way round.
    /// </summary>
    public static void RequirePermitted(ProblemDefinition problem, string language)
    {
        if (problem.OutputOnly != (language == SubmittedOutputs.Language))
        {
            throw new BadInputException(
                problem.OutputOnly
                    ? $"{problem.Title} takes no program. Download its inputs, and submit their outputs."
                    : $"{problem.Title} takes a program, not outputs."
            );
        }

        if (!problem.OutputOnly && !problem.Permits(language))
        {
            var permitted = problem
                .Languages.Union(problem.Linked.Select(linked => linked.Language))
                .Where(problem.Permits);
            throw new BadInputException(
                $"{problem.Title} cannot be solved in '{language}'. Choose one of: {string.Join(", ", permitted)}."
            );
        }
    }

    /// <summary>When this returns, the submission is on disk and will be judged.</summary>
    public async Task<Submission> ReceiveAsync(
        Visibility author,
        string? problemSlug,
        string? languageId,
        string? source,
        string? contestSlug = null
    ) =>
        await StoreAsync(author, problemSlug, contestSlug, languages.Get(languageId).Id, problem =>
            SourceCode.FromText(source, problem.Limits.Source)
        );

    /// <param name="storeBlobs">Called once nothing can refuse the submission any more.</param>
    public Task<Submission> ReceiveOutputsAsync(
        Visibility author,
        string? problemSlug,
        SubmittedOutputs outputs,
        Action storeBlobs,
        string? contestSlug = null
    ) => StoreAsync(author, problemSlug, contestSlug, SubmittedOutputs.Language, _ =>
        {
            storeBlobs();
            return outputs.ToText();
        });

    /// <summary>
    /// Refuses an author who submits too fast. It counts stored rows, so it holds across routes, processes and
    /// restarts.
    /// </summary>
    public async Task RequireWithinRateAsync(Viewer author)
    {
        if (author.IsExemptFromLimits)
        {
            return;
        }

        var (now, own) = (
            clock.GetUtcNow(),
            db.Submissions.Where(row => row.UserId == author.UserId).OrderByDescending(row => row.Id)
        );
        foreach (var rate in new[] { Bounds.SubmissionsSustained, Bounds.Submissions })
        {
            var oldest = await own.Skip(rate.Count - 1)
                .Select(row => (DateTimeOffset?)row.SubmittedAt)
                .FirstOrDefaultAsync();
            if (oldest + rate.Window - now is { Ticks: > 0 } wait)
            {
                throw new TooManyException(
                    $"You are submitting too fast: the limit is {rate}. This one was not taken.",
                    wait
                );
            }
        }
    }

    private async Task<Submission> StoreAsync(
        Visibility author,
        string? problemSlug,
        string? contestSlug,
        string language,
        Func<ProblemDefinition, string> source
    )
    {
        var userId = author.Viewer.UserId ?? throw new BadInputException("Sign in to submit.");
        var now = clock.GetUtcNow();

        // The revision is read under the write lock, so a publish comes wholly before or after the submission. The rate
        // limit and a contest's cap are checked under it too, so two simultaneous requests cannot both slip through.
        var submission = await db.InTransactionAsync(async () =>
        {
            await RequireWithinRateAsync(author.Viewer);
            var (problem, contestId, participantId) = await admission.AdmitAsync(author, problemSlug, contestSlug, now);
            var definition = await definitions.OfAsync(problem);
            RequirePermitted(definition, language);
            var submission = new Submission
            {
                UserId = userId,
                ProblemId = problem.Id,
                ContestId = contestId,
                ParticipantId = participantId,
                Language = language,
                SubmittedAt = now,
                Source = new SubmissionSource { Text = source(definition) },
            };
            db.Submissions.Add(submission);
            await db.SaveChangesAsync();
            var order = await FairOrder.NextAsync(db, userId);
            submission.Judging = new Judging
            {
                SubmissionId = submission.Id,
                RevisionId = problem.RevisionId!.Value,
                MaxScore = definition.MaxScore,
                QueuedAt = now,
                QueueOrder = order,
            };
            await db.SaveChangesAsync();
            return submission;
        });
        changes.Announce(Topic.Queue, Topic.Results);
        return submission;
    }
}
