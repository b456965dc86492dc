using Judge.Web.Pages.Problems;
using Judge.Web.Pages.Standings;
using Judge.Web.Pages.Submissions;
using Judge.Web.Pages.Tryouts;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web;

internal static class ResultsWiring
{
    /// <summary>The readers that pages share with their live updates and with the API.</summary>
    public static void AddResultReaders(this IServiceCollection services) =>
        services
            .AddScoped<SubmissionReader>()
            .AddScoped<SubmissionList>()
            .AddScoped<EvidenceReader>()
            .AddScoped<TryoutReader>()
            .AddScoped<Reopening>()
            .AddScoped<StandingsReader>()
            .AddScoped<StatisticsReader>();
}
