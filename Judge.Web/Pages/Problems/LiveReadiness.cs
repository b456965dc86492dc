using Judge.App.Problems;
using Judge.Data.Notifications;
using Judge.Web.Live;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Problems;

/// <summary>The live progress bar that shows while built-in tests are being generated.</summary>
internal static class LiveReadiness
{
    /// <param name="problemId">Null for all practice problems.</param>
    public static LiveFragment Of(int? problemId) =>
        LiveFragment.Of<TestProgress>(
            "_Readiness",
            async services => await services.GetRequiredService<ProblemList>().ReadinessAsync(problemId),
            [Topic.Tests],
            progress => progress.IsComplete
        );
}
