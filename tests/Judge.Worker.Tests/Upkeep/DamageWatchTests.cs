using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Data.Storage;
using Judge.Tests;
using Judge.Worker.BuiltIn;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Upkeep;
using Microsoft.EntityFrameworkCore;

namespace Judge.Worker.Tests.Upkeep;

public sealed class DamageWatchTests : IAsyncLifetime
{
    /// <summary>It prints no newline, so its kept output is not a copy of the answer that would heal it.</summary>
    private const string Doubling =
        "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\", 2 * n); }";

    private WorkerFixture worker = null!;

    private BlobStore Blobs => worker.Get<BlobStore>();

    public async Task InitializeAsync() => worker = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await worker.DisposeAsync();

    [Theory]
    [InlineData("41021\n")]
    [InlineData("82042\n")]
    public async Task What_read_a_damaged_input_or_answer_runs_again_once_it_is_healed(string content)
    {
        await worker.PublishAsync(DoublingProblem());
        await worker.PublishAsync(worker.EchoProblem(1), "other");
        var (old, unrelated) = (await worker.SubmitAsync(Doubling), await worker.SubmitAsync(slug: "other"));
        await worker.SettleAsync(old);
        var yesterday = DateTimeOffset.UtcNow.AddDays(-1);
        await worker
            .Get<JudgeDb>()
            .Judgings.Where(row => row.SubmissionId == old.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.FinishedAt, yesterday));

        Rot.Silently(Blobs.PathOf(HashOf(content)), content, "77777\n");
        var wronged = await worker.SubmitAsync(Doubling);
        Assert.Equal(Verdict.WA, (await worker.SettleAsync(wronged)).Verdict);

        Assert.Throws<JudgeFaultException>(() => Blobs.RecheckedPathOf(HashOf(content)));
        await worker.Get<DamageWatch>().LookAsync();
        Assert.Empty(await worker.QueuedAsync());

        Add(content);
        await worker.Get<DamageWatch>().LookAsync();
        var rerun = await worker.SettleAsync(wronged);
        Assert.Equal((Verdict.AC, 1), (rerun.Verdict, rerun.Runs));
        Assert.Equal(old.JudgingId, (await worker.CountingAsync(old)).Id);
        Assert.Equal(unrelated.JudgingId, (await worker.CountingAsync(unrelated)).Id);

        await worker.Get<DamageWatch>().LookAsync();
        Assert.Empty(await worker.QueuedAsync());
    }

    [Fact]
    public async Task A_revision_published_before_the_rejudge_has_run_reuses_no_doubtful_result()
    {
        var problem = DoublingProblem();
        await worker.PublishAsync(problem);
        Rot.Silently(Blobs.PathOf(problem.Tests[0].Answer), "42", "77");
        var wronged = await worker.SubmitAsync(Doubling);
        Assert.Equal(Verdict.WA, (await worker.SettleAsync(wronged)).Verdict);

        // Storing the file again both finds the damage and heals it.
        Add("82042\n");
        await worker.Get<DamageWatch>().LookAsync();
        await worker.PublishAsync(problem with { Groups = [problem.Groups[0] with { Points = 50 }] });
        await worker.DeliverAsync((await worker.QueuedAsync())[^1]);

        var counting = await worker.CountingAsync(wronged);
        Assert.Equal((Verdict.AC, 50), (counting.Verdict, counting.Score));
    }

    [Fact]
    public async Task A_damaged_checker_is_never_compiled_and_its_problem_is_rejudged()
    {
        const string Accepting = "int main() { return 42; }";
        var checker = new JuryProgram("check", "c", [new ProgramFile("check.c", Add(Accepting))]);
        var problem = DoublingProblem() with
        {
            Checker = new CheckerChoice
            {
                Kind = CheckerKind.Uploaded,
                Program = checker,
                Protocol = Protocol.Icpc,
            },
        };
        await worker.PublishAsync(problem);
        Rot.Silently(Blobs.PathOf(HashOf(Accepting)), "42", "43");
        var submission = await worker.SubmitAsync(Doubling);
        Assert.Equal(Verdict.JE, (await worker.SettleAsync(submission)).Verdict);

        Add(Accepting);
        await worker.Get<DamageWatch>().LookAsync();
        Assert.Equal(Verdict.AC, (await worker.SettleAsync(submission)).Verdict);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_damaged_built_in_test_is_generated_again_by_the_rejudge()
    {
        var entry = worker.Get<Catalogue>().Entries.Single(entry => entry.Slug == "coffee");
        var test = entry.Pins.Select(pin => pin.Test).First(test => !test.IsSample);
        await worker.Get<TestBuilder>().EnsureAsync(test, CancellationToken.None);
        var answer = await File.ReadAllTextAsync(Blobs.PathOf(test.Answer));
        await worker.PublishAsync(DoublingProblem() with { Tests = [test with { Name = "1" }] });
        Rot.Silently(Blobs.PathOf(test.Answer), answer, new string('x', answer.Length));
        var words = string.Join(' ', answer.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var wronged = await worker.SubmitAsync($"#include <stdio.h>\nint main() {{ printf(\" {words}\"); }}");
        Assert.Equal(Verdict.WA, (await worker.SettleAsync(wronged)).Verdict);

        // Another process finds it, as a backup would.
        Assert.False(new BlobStore(worker.Get<DataFolder>(), worker.Get<ScratchSpace>()).IsIntact(test.Answer));
        await worker.Get<DamageWatch>().LookAsync();
        Assert.Equal(Verdict.AC, (await worker.SettleAsync(wronged)).Verdict);
    }

    [Fact]
    public async Task A_damaged_output_of_an_output_only_problem_rejudges_its_own_submission()
    {
        await worker.PublishAsync(DoublingProblem());
        var (wronged, other) = (await worker.SubmitAsync(Doubling), await worker.SubmitAsync(Doubling));
        await worker.SettleAsync(other);
        var db = worker.Get<JudgeDb>();
        var row = await db.Submissions.Include(row => row.Source).SingleAsync(row => row.Id == wronged.Id);
        (row.Language, row.Source.Text) = (Core.Submissions.SubmittedOutputs.Language, $"{Add(" 42")}  1\n");
        await db.SaveChangesAsync();

        Rot.Silently(Blobs.PathOf(HashOf(" 42")), "42", "77");
        Add(" 42");
        await worker.Get<DamageWatch>().LookAsync();

        var queued = Assert.Single(await worker.QueuedAsync());
        Assert.Equal(wronged.Id, (await db.Judgings.SingleAsync(judging => judging.Id == queued)).SubmissionId);
    }

    private static string HashOf(string content) => ContentHash.Of(Encoding.UTF8.GetBytes(content));

    private string Add(string content) => Blobs.Add(Encoding.UTF8.GetBytes(content));

    private ProblemDefinition DoublingProblem() =>
        worker.EchoProblem(1) with
        {
            Tests = [new TestCase("1", Add("41021\n"), Add("82042\n"))],
        };
}
