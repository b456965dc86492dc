using Judge.App.Tryouts;
using Judge.Data.Entities;
using Judge.Web.Live;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Tryouts;

/// <summary>A trial run's result. A page that has an editor and a stream adds it to that stream.</summary>
internal static class LiveRun
{
    public static LiveFragment Of(long id) =>
        LiveFragment.Of(
            "/Pages/Tryouts/_Tryout.cshtml",
            services => services.GetRequiredService<TryoutReader>().ReadAsync(id),
            [Tryout.TopicOf(id)],
            run => run.IsDone
        ) with
        {
            IsAwaited = true,
        };
}
