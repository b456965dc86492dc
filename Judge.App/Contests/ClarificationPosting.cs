using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>Takes participants' questions, and the jury's answers and announcements.</summary>
public sealed class ClarificationPosting(JudgeDb db, ChangeFeed changes, TimeProvider clock)
{
    public const int LongestText = Bounds.Clarification;
    public const int MostUnanswered = Bounds.OpenQuestions;

    /// <summary>
    /// A participant may ask from the start until their own end. A virtual participant has no jury to ask.
    /// </summary>
    public static bool MayAsk(Participant? participant, DateTimeOffset now) =>
        participant is { IsVirtual: false } && participant.IsCompeting(now);

    public Task AskAsync(Visibility asker, Contest contest, string? question) => PostAsync(contest, async () =>
        {
            var participant = await asker.ParticipantAsync(contest.Id);
            if (!MayAsk(participant, clock.GetUtcNow()))
            {
                throw new BadInputException("Only participants can ask, and only while they compete.");
            }

            return
                await db.Clarifications.CountAsync(row => row.ParticipantId == participant!.Id && row.Answer == null)
                >= MostUnanswered
                ? throw new BadInputException(
                    $"You have {MostUnanswered} questions that wait for an answer. "
                        + "Ask again when one has been answered."
                )
                : new Clarification { ParticipantId = participant!.Id, Question = Clean(question) };
        });

    public Task AnnounceAsync(Contest contest, string? text) =>
        PostAsync(contest, () => Task.FromResult(new Clarification { Answer = Clean(text), IsPublic = true }));

    /// <summary>It becomes the latest message again, so that those who read the old text see the new.</summary>
    public Task EditAnnouncementAsync(Contest contest, int id, string? text) => PostAsync(contest, async () =>
        {
            var announcement = await Announcement(contest, id).SingleOrDefaultAsync()
                ?? throw new BadInputException("That announcement has been deleted. You can announce your text anew.");
            announcement.Answer = Clean(text);
            return announcement;
        });

    /// <summary>Deleting it twice is the same as once.</summary>
    public async Task DeleteAnnouncementAsync(Contest contest, int id)
    {
        await db.InTransactionAsync(() => Announcement(contest, id).ExecuteDeleteAsync());
        changes.Announce(contest.Topic);
    }

    public Task AnswerAsync(Contest contest, int clarificationId, string? answer, bool toEveryone) =>
        PostAsync(contest, async () =>
        {
            var message = await db.Clarifications.SingleOrDefaultAsync(row =>
                row.Id == clarificationId && row.ContestId == contest.Id && row.Question != null
            ) ?? throw new BadInputException("This contest has no such question.");
            (message.Answer, message.IsPublic) = (Clean(answer), toEveryone);
            return message;
        });

    private static string Clean(string? text) =>
        TextFile.Normalise(text ?? "").Trim() is { Length: > 0 and <= LongestText } clean
            ? clean
            : throw new BadInputException($"A message has 1 to {LongestText:N0} characters.");

    private IQueryable<Clarification> Announcement(Contest contest, int id) =>
        db.Clarifications.Where(row =>
            row.Id == id && row.ContestId == contest.Id && row.Question == null && row.IsPublic
        );

    private async Task PostAsync(Contest contest, Func<Task<Clarification>> write)
    {
        var topics = await db.InTransactionAsync<Topic[]>(async () =>
        {
            var message = await write();
            var wasPublic = db.Entry(message).Property(row => row.IsPublic).OriginalValue;
            (message.ContestId, message.ChangedAt) = (contest.Id, clock.GetUtcNow());
            db.Clarifications.Update(message);
            await db.SaveChangesAsync();
            return message is { IsPublic: false, ParticipantId: { } asker } && !wasPublic
                ? [Topic.Questions(contest.Id), Topic.Participant(asker)]
                : [contest.Topic];
        });
        changes.Announce(topics);
    }
}
