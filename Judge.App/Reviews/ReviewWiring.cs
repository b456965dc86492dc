using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Reviews;

internal static class ReviewWiring
{
    public static void Add(IServiceCollection services)
    {
        _ = services;
    }
}
