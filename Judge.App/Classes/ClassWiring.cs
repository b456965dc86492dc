using Judge.App.Accounts;
using Judge.App.PersonalData;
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
        services.AddScoped<ProviderAccounts>();
        services.AddScoped<Renaming>();
        services.AddScoped<DataExport>();
        services.AddScoped<Erasure>();
    }
}
