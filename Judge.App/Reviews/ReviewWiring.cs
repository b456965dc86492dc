using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Reviews;

internal static class ReviewWiring
{
    public static void Add(IServiceCollection services)
    {
        services.AddScoped<ClassWork>();
        services.AddScoped<FailureReader>();
        services.AddScoped<MistakeSearches>();
        services.AddScoped<MistakeReader>();
        services.AddScoped<CommentPosting>();
        services.AddScoped<CommentReader>();
        services.AddScoped<NewComments>();
        services.AddScoped<SourceArchives>();
    }
}
