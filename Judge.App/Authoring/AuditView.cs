using System.Text;
using Judge.Core;
using Judge.Core.Auditing;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>A problem's latest audit, as its editor sees it.</summary>
public sealed class AuditView(GeneralJob job, DraftState draft)
{
    public long Id => job.Id;

    public AuditReport Report => field ??= AuditReport.FromJson(job.ReportJson);

    public bool IsOpen => job.Status <= JobStatus.Running;

    public bool IsWaiting => job.Status == JobStatus.Queued;

    public bool IsWhole => job.Status == JobStatus.Done;

    /// <summary>Whether the tests or the programs have changed since it began.</summary>
    public bool IsOutdated { get; } = job.Key != draft.Definition.AuditKey();

    public double Progress => job.Progress;

    public string? Fault => job.Fault;

    public DateTimeOffset StartedAt => job.QueuedAt;

    public IReadOnlyList<Finding> Findings => field ??= Report.FindingsFor(draft.Definition);

    public IReadOnlyList<Finding> Errors => [.. Findings.Where(finding => finding.Severity == Severity.Error)];

    /// <summary>The tests that it found, without those that the draft has by now.</summary>
    public IReadOnlyList<FoundTest> Fix =>
        field ??= Report.Fix.FindAll(found =>
            ContentHash.Of(Encoding.UTF8.GetBytes(found.Input)) is var input
            && draft.Definition.Groups.Any(group =>
                found.Groups.Contains(group.Name)
                && !draft.Definition.Tests.Any(test => test.Input == input && group.Tests.Contains(test.Name))
            )
        );
}
