using Judge.App.Authoring;
using Judge.App.Jobs;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Core.Problems;
using Judge.Web.Live;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Admin.Problems.Auditing;

/// <summary>What <c>_Audit</c> shows.</summary>
/// <param name="Paging">Which tests the table of solutions shows.</param>
internal sealed record ShownAudit(DraftState Draft, AuditView Audit, Paging Paging);

/// <summary>What <c>_Proof</c> shows. A null is left out.</summary>
internal sealed record Proof(string? Input, string? Output, string? Answer);

internal sealed class AuditModel(Audits audits, JobQueue queue) : DraftPage
{
    private const int TestsOnPage = 30;

    public static readonly (string Value, string Words)[] Budgets =
    [
        ("20", "20 seconds"),
        ($"{AuditReport.DefaultSeconds}", "1 minute"),
        ("300", "5 minutes"),
        ("1800", "30 minutes"),
    ];

    public ShownAudit? Shown { get; private set; }

    /// <summary>Tells the outputs that can be labelled apart.</summary>
    public static string KeyOf(CheckerTest test) => $"{test.Input[..16]}-{test.Output[..16]}";

    public IActionResult OnGet() => Page();

    public LiveFragment OnGetReport() =>
        Live(
            "Auditing/_Audit",
            async (services, draft) => (await ReadAsync(services.GetRequiredService<Audits>(), draft))!,
            shown => !shown.Audit.IsOpen
        );

    public Task<IActionResult> OnPostAsync([FromForm, BindRequired] int seconds) =>
        ActAsync(async () =>
        {
            RequireValidChoices();
            await audits.StartAsync(Draft, seconds);
            return Done(null);
        });

    public async Task<IActionResult> OnPostStopAsync()
    {
        await (Shown is null ? Task.CompletedTask : queue.CancelAsync(Shown.Audit.Id));
        return Done(null);
    }

    public Task<IActionResult> OnPostFixAsync() =>
        IfUnchangedAsync(async origin =>
            Done(Saved(Draft, await audits.AddTestsAsync(origin, Shown?.Audit.Fix ?? [])))
        );

    public Task<IActionResult> OnPostLabelAsync([FromForm] string? right, [FromForm] string? wrong) =>
        IfUnchangedAsync(async origin =>
        {
            var asked = Shown?.Audit.Findings.FirstOrDefault(one =>
                one.Question is { } test && KeyOf(test) == (right ?? wrong)
            )
                ?? throw new BadInputException(
                    "That output has been labelled already, or a newer audit does not ask about it."
                );
            await audits.LabelAsync(origin, asked, isRight: right is not null);
            return Done(
                $"The output is labelled {(right is null ? "wrong" : "right")}, and stays as a test of the checker."
            );
        });

    public Task<IActionResult> OnPostUnlabelAsync([FromForm] string? output) =>
        EditAsync(problem =>
            problem.CheckerTests?.FirstOrDefault(test => KeyOf(test) == output) is { } test
                ? problem.Unlabel(test)
                : problem
        );

    protected override async Task LoadTabAsync() => Shown = await ReadAsync(audits, Draft);

    private async Task<ShownAudit?> ReadAsync(Audits reader, DraftState draft) =>
        await reader.FindAsync(draft) is { } audit
            ? new ShownAudit(draft, audit, Paging.Parse(PageNumber) with { PageSize = TestsOnPage })
            : null;
}
