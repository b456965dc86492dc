using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Assignments;

internal static class AssignmentWiring
{
    public static void Add(IServiceCollection services)
    {
        _ = services;
    }
}
