using Judge.App.Accounts;
using Judge.App.Jobs;
using Judge.App.Similarity;
using Judge.Core;
using Judge.Core.Mistakes;
using Judge.Core.Seeds;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.PersonalData;

/// <summary>
/// Removes what identifies a person and what they wrote, in one transaction. Their row, verdicts, scores and places in
/// classes and contests stay, so that no table of results changes.
/// </summary>
public sealed class Erasure(JudgeDb db, UserAdministration administration, ChangeFeed changes, TimeProvider clock)
{
    /// <summary>It stands for a text where an empty one would mean something else.</summary>
    private const string Gone = "(erased)";

    /// <summary>The entry that records a renaming is written just after it, and holds the old name.</summary>
    private static readonly TimeSpan LogDelay = TimeSpan.FromMinutes(1);

    /// <param name="user">Tracked by the database context. It has its made-up name afterwards.</param>
    public async Task EraseAsync(User user)
    {
        var topics = await db.InTransactionAsync(async () =>
        {
            await RequireJudgedAsync(user);
            var names = await EraseAccountAsync(user);
            await EraseProgramsAsync(user.Id);
            await EraseFromReportsAsync(user.Id);
            await db.EraseFromSimilarityAsync(user.Id);
            await EraseMessagesAsync(user.Id);
            await RenameTeamsAsync(user, names);
            await EraseFromLogAsync(user, names);
            return await db.ShowNameAsync(user.Id, user.UserName!);
        });
        changes.Announce([.. topics, Topic.Queue, Topic.Drafts]);
    }

    /// <summary>A judging that lost its source on the way would end in a wrong result.</summary>
    private async Task RequireJudgedAsync(User user)
    {
        if (
            await db.Judgings.AnyAsync(row =>
                row.Submission.UserId == user.Id
                && row.Status <= JobStatus.Running
                && row.Reason != JudgingReason.Preview
            )
        )
        {
            throw new BadInputException(
                $"Some submissions of {user.UserName} are still being judged. Erase the account when they are done."
            );
        }
    }

    /// <returns>Every name that the user has had.</returns>
    private async Task<List<FormerName>> EraseAccountAsync(User user)
    {
        var (id, names) = (user.Id, await db.FormerNamesAsync(user.Id));
        await administration.ChangeAsync(user, () =>
        {
            names.AddRange([new(user.UserName!, clock.GetUtcNow()), new(user.FullName, clock.GetUtcNow())]);

            // No user name may hold a tilde, so nobody can sign up under this one.
            user.UserName = $"erased~{id}";
            (user.NormalizedUserName, user.FullName, user.PasswordHash) = (user.UserName.ToUpperInvariant(), "", null);
            (user.IsErased, user.IsDisabled, user.IsAdmin, user.IsTeacher) = (true, true, false, false);
            user.SecurityStamp = $"{Guid.NewGuid()}";
        });
        await db.UserLogins.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.UserTokens.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.ApiTokens.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.Sessions.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.Staff.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.ExamSeats.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.ExamEvents.Where(row => row.UserId == id).ExecuteDeleteAsync();
        await db.ExamDrafts.Where(row => row.UserId == id).ExecuteDeleteAsync();
        return names;
    }

    /// <summary>The files of their outputs are then unused, so the collector removes them.</summary>
    private async Task EraseProgramsAsync(int userId)
    {
        var submissions = SubmissionsOf(userId);
        var judgings = db.Judgings.Where(row => submissions.Contains(row.SubmissionId));

        // A worker that is running one of these loses its claim, and saves nothing more.
        await judgings.Where(row => row.Reason == JudgingReason.Preview).ExecuteDeleteAsync();
        await db
            .Tryouts.Where(row => row.UserId == userId || submissions.Contains(row.SubmissionId!.Value))
            .ExecuteDeleteAsync();
        await db.Set<SubmissionSource>()
            .Where(row => submissions.Contains(row.SubmissionId))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Text, ""));
        await db
            .TestResults.Where(row => judgings.Select(judging => judging.Id).Contains(row.JudgingId))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Message, "")
                    .SetProperty(row => row.Stderr, "")
                    .SetProperty(row => row.Output, (string?)null)
                    .SetProperty(row => row.Picture, (string?)null)
            );

        // With another claim, every process drops the test results that it has cached.
        var (claim, none) = ((Guid?)Guid.NewGuid(), new List<string>());
        await judgings.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.CompileLog, "")
                .SetProperty(row => row.Warnings, none)
                .SetProperty(row => row.Fault, (string?)null)
                .SetProperty(row => row.Claim, claim)
        );
    }

    /// <summary>
    /// Two kinds of job keep what users' programs wrote. A class's mistakes are sought again when needed.
    /// </summary>
    private async Task EraseFromReportsAsync(int userId)
    {
        var own = await SubmissionsOf(userId).ToHashSetAsync();
        var tried = db.GeneralJobs.Where(job =>
            db.Submissions.Any(row => row.UserId == userId && row.ProblemId == job.ProblemId)
        );
        foreach (var job in await tried.Where(row => row.Kind == JobKinds.Mistakes.Name).AsNoTracking().ToListAsync())
        {
            var inputs = MistakeInputs.FromJson(job.ReportJson);
            if (
                own.Overlaps(
                    inputs.Groups.SelectMany(group => group).Concat(inputs.Found.SelectMany(input => input.Trials.Keys))
                )
            )
            {
                await tried.Where(row => row.Id == job.Id).ExecuteDeleteAsync();
            }
        }

        foreach (var job in await tried.Where(row => row.Kind == JobKinds.Gallery.Name).AsNoTracking().ToListAsync())
        {
            if (Gallery.FromJson(job.ReportJson) is { } gallery && gallery.Items.Any(IsOwn))
            {
                var items = gallery.Items.Select(item =>
                    IsOwn(item) ? item with { Picture = null, IsDone = true } : item
                );
                var json = (gallery with { Items = [.. items] }).ToJson();
                await tried
                    .Where(row => row.Id == job.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.ReportJson, json));
            }
        }

        bool IsOwn(GalleryItem item) => own.Contains(item.SubmissionId);
    }

    /// <summary>Nothing says which member of a team asked, so its questions go with the last of them.</summary>
    private async Task EraseMessagesAsync(int userId)
    {
        var submissions = SubmissionsOf(userId);
        await db.UnreadComments.Where(row => row.UserId == userId).ExecuteDeleteAsync();
        await db
            .Comments.Where(row => row.AuthorId == userId || submissions.Contains(row.SubmissionId))
            .ExecuteDeleteAsync();
        await db
            .MarkOverrides.Where(row => row.UserId == userId)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Reason, Gone));
        var askers = AllErased(userId).Select(row => (int?)row.Id);
        await db
            .Clarifications.Where(row => row.Question != null && askers.Contains(row.ParticipantId))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Question, Gone)
                    .SetProperty(row => row.Answer, row => row.IsPublic ? row.Answer : Gone)
            );
    }

    private async Task RenameTeamsAsync(User user, List<FormerName> names)
    {
        var deserted = await AllErased(user.Id).Select(row => row.Id).ToHashSetAsync();
        foreach (var team in await db.ParticipantsWith(user.Id).Where(row => row.IsTeam).AsNoTracking().ToListAsync())
        {
            var name = deserted.Contains(team.Id)
                ? $"erased team {team.Id}"
                : Mentions.Replace(team.Name, names.Select(former => former.Name), user.UserName!);
            await db
                .Participants.Where(row => row.Id == team.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Name, name));
        }
    }

    /// <summary>Outside the time in which a name was this user's, it stands for someone else.</summary>
    private async Task EraseFromLogAsync(User user, List<FormerName> names)
    {
        var entries = db.AuditEntries.Where(row => row.At >= user.CreatedAt);
        foreach (var entry in await entries.AsNoTracking().ToListAsync())
        {
            var held = names.Where(former => entry.At <= former.Until + LogDelay).Select(former => former.Name);
            if (Mentions.Replace(entry.Text, held, user.UserName!) is var text && text != entry.Text)
            {
                await entries
                    .Where(row => row.Id == entry.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.Text, text));
            }
        }
    }

    private IQueryable<long> SubmissionsOf(int userId) =>
        db.Submissions.Where(row => row.UserId == userId).Select(row => row.Id);

    /// <summary>The user's rows of standings in which nobody is left.</summary>
    private IQueryable<Participant> AllErased(int userId) =>
        db.ParticipantsWith(userId).Where(row => row.Members.All(member => member.User.IsErased));
}
