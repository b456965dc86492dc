using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Data.Storage;
using Judge.Worker.Tests.Drafts;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Tests.Jury;

namespace Judge.Worker.Tests.Auditing;

[Trait("Speed", "Slow")]
public class AuditJobTests
{
    [Fact]
    public async Task Audit_gives_way_to_a_submission_and_then_breaks_it_if_it_was_wrongly_accepted()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problems = new AuditedProblems(worker.Get<BlobStore>());

        // The generator takes a second, so the audit cannot end before it has looked at the queue.
        await worker.PublishAsync(
            problems.Of("scanf(\"%d\", &n); printf(\"%d\\n\", n);", "1:1") with
            {
                Generators =
                [
                    problems.Program(
                        "if (atoi(words[1]) == 1) usleep(900000); printf(\"%d\\n\", atoi(words[1]) % 14);"
                    ),
                ],
                SmallCases = new("jury", ["{seed}"]),
            }
        );
        var lucky = await worker.SubmitAsync();
        Assert.Equal(Verdict.AC, (await worker.SettleAsync(lucky)).Verdict);
        await worker.Get<Audits>().StartAsync(await worker.DraftAsync(), Bounds.AuditSeconds);
        var (id, waiting) = ((await FindAsync()).Id, await worker.SubmitAsync(JuryFixture.InMain(""), user: 2));

        await worker.DeliverAsync(JobKinds.Audit, id);
        Assert.True((await FindAsync()).IsWaiting);
        await worker.SettleAsync(waiting);
        while ((await FindAsync()).IsOpen)
        {
            await worker.DeliverAsync(JobKinds.Audit, id);
        }

        var error = Assert.Single((await FindAsync()).Errors);
        Assert.Equal(
            (FindingKinds.WeakTests, $"submission {lucky.Id}", "13\n"),
            (error.Kind, error.Subject, error.Input)
        );

        await worker.Get<Audits>().AddTestsAsync(await worker.OriginAsync(), (await FindAsync()).Fix);
        Assert.Empty((await worker.WorkAsync()).Errors);
        Assert.True(await FindAsync() is { IsOutdated: true, Fix: [] });
        await worker.Get<DraftPublisher>().PublishAsync(await worker.OriginAsync(), "");
        Assert.Equal(Verdict.WA, (await worker.SettleAsync(lucky)).Verdict);

        async Task<AuditView> FindAsync() => (await worker.Get<Audits>().FindAsync(await worker.DraftAsync()))!;
    }
}
