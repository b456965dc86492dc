using System.Net;
using Judge.Core.Scoring;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Assignments;

[CollectionDefinition(nameof(HomeworkTest))]
public sealed class HomeworkCollection : ICollectionFixture<ContestSiteWithoutWorkers>;

/// <summary>Each test has a teacher, a class of two and a public problem, on a clock that it may move.</summary>
[Collection(nameof(HomeworkTest))]
public abstract class HomeworkTest(ContestSiteWithoutWorkers shared) : IAsyncLifetime
{
    protected RunningSite Site => shared.Site;

    protected FakeTimeProvider Clock => shared.Clock;

    protected DateTimeOffset Now => Clock.GetUtcNow();

    protected Visitor Teacher { get; private set; } = null!;

    protected User Ana { get; private set; } = null!;

    protected User Ben { get; private set; } = null!;

    protected SchoolClass Class { get; private set; } = null!;

    protected Problem Problem { get; private set; } = null!;

    protected string ClassUrl => $"/admin/classes/{Class.Slug}";

    public async Task InitializeAsync()
    {
        Teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        (Ana, Ben) = (await Site.AddPupilAsync("Ana Antić"), await Site.AddPupilAsync("Ben Brown"));
        (Class, Problem) = (await Site.AddClassAsync(Teacher.User, Ana, Ben), await Site.AddProblemAsync());
    }

    public Task DisposeAsync()
    {
        Teacher.Dispose();
        return Task.CompletedTask;
    }

    protected static string UrlOf(Homework homework) => $"/admin/homework/{homework.Id}";

    protected static string Typed(DateTimeOffset moment) => $"{moment:yyyy-MM-dd'T'HH:mm}";

    protected static void AssertRefused(Reply reply, string words)
    {
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(words, reply.TextOf(".notice.error, .error-page"), StringComparison.Ordinal);
    }

    protected Task<Submission> SubmitAtAsync(
        DateTimeOffset at,
        User pupil,
        Problem problem,
        Func<TestResult, TestResult?>? result = null
    ) => Site.AddSubmissionAsync(pupil, problem, result, (submission, _) => submission.SubmittedAt = at);

    protected Task ArchiveAsync(SchoolClass given, bool isArchived = true)
    {
        DateTimeOffset? moment = isArchived ? Now : null;
        return Site.WithDbAsync(db =>
            db.Classes.Where(row => row.Id == given.Id)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.ArchivedAt, moment)
                        .SetProperty(row => row.Version, row => row.Version + 1)
                )
        );
    }
}
