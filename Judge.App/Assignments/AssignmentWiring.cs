using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Assignments;

internal static class AssignmentWiring
{
    public static void Add(IServiceCollection services)
    {
        services.AddScoped<AttemptReader>();
        services.AddScoped<MarkCache>();
        services.AddScoped<MarkReader>();
        services.AddScoped<MarkEditor>();
        services.AddScoped<HomeworkEditor>();
        services.AddScoped<HomeworkChoices>();
        services.AddScoped<OwnHomeworkReader>();
        services.AddScoped<HomeReader>();
    }
}
