using Microsoft.Extensions.DependencyInjection;

namespace Judge.App.Classes;

internal static class ClassWiring
{
    public static void Add(IServiceCollection services)
    {
        services.AddScoped<ClassReader>();
        services.AddScoped<Enrolments>();
        services.AddScoped<ClassEditor>();
        services.AddScoped<ClassImport>();
        services.AddScoped<ClassPupils>();
        services.AddScoped<JoinCodes>();
    }
}
