using Judge.Web.Pages.Standings;
using Judge.Web.Pages.Submissions;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web;

internal static class ResultsWiring
{
    /// <summary>The readers that pages share with their live updates and with the API.</summary>
    public static void AddResultReaders(this IServiceCollection services) => services
        .AddScoped<SubmissionReader>().AddScoped<SubmissionList>().AddSingleton<EvidenceReader>()
        .AddScoped<StandingsReader>().AddScoped<StatisticsReader>();
}
