using Judge.App.Authoring;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Judge.Web.Tests.Seeds;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Account;

[Trait("Speed", "Slow")]
public sealed class ErasedSubmissionTests(ContestSite shared) : SeededContestTest(shared)
{
    [Fact]
    public async Task No_rejudge_preview_or_final_ranking_takes_the_result_of_a_submission_that_has_no_source()
    {
        await StartAsync(finalTests: 2);
        using Visitor early = await Site.LearnerAsync(),
            late = await Site.LearnerAsync();
        var (first, second) = (
            await SubmitAsync(early, SeededProblems.Costing(5)),
            await SubmitAsync(late, SeededProblems.Costing(7))
        );
        GoToMinute(121);
        await EraseAsync(early);
        await PressAsync("Start");
        await SettleAsync();
        var table = await RankingAsync();
        Assert.Equal([late.User.UserName!, $"erased~{early.User.Id}"], table);

        // This one has its final result, which it keeps.
        await EraseAsync(late);
        await PressAsync("Missing");
        await PressAsync("Gallery");
        await SettleAsync();
        Assert.Equal([$"erased~{late.User.Id}", table[1]], await RankingAsync());

        var rejudge = await Jury.GetAsync($"/admin/rejudge?problem={Problem.Slug}");
        Assert.Contains("Queued 0 submissions", (await Jury.SubmitAsync(rejudge, "main form[method=post]")).Text);

        var other = await Site.AddSubmissionAsync(Jury.User, Problem, result => result with { CaseObjectives = [1] });
        await Site.InScopeAsync(async services =>
        {
            var editor = services.GetRequiredService<DraftEditor>();
            return await editor.EditAsync(
                new EditOrigin(Problem.Id, (await editor.FindAsync(Problem.Id))!.Version, null),
                old => old with { Limits = new Limits { Memory = ByteSize.FromMegabytes(100) } }
            );
        });
        await SettleAsync();
        var publish = $"/admin/problems/{Problem.Slug}/publish";
        await Jury.SubmitAsync(await Jury.GetAsync(publish), "[formaction='?handler=Preview']");
        await SettleAsync();
        Assert.Equal([Verdict.AC], await VerdictsAsync(first, second));
        await Jury.SubmitAsync(await Jury.GetAsync(publish), "[name=apply]");
        await SettleAsync();
        Assert.NotEqual(other.JudgingId, (await Site.JudgedAsync(other.Id)).Id);
        Assert.Equal([Verdict.AC], await VerdictsAsync(first, second));
        Assert.Equal(JudgingReason.Submitted, (await Site.JudgedAsync(first)).Reason);
    }

    private async Task EraseAsync(Visitor user) =>
        Assert.Contains("Erased an account", (await Jury.PostAsync($"/admin/users/{user.User.Id}?handler=Erase")).Text);

    /// <summary>The different verdicts in all the submissions' judgings.</summary>
    private Task<List<Verdict?>> VerdictsAsync(params long[] ids) =>
        Site.WithDbAsync(db =>
            db.Judgings.Where(row => Enumerable.Contains(ids, row.SubmissionId))
                .Select(row => row.Verdict)
                .Distinct()
                .ToListAsync()
        );
}
