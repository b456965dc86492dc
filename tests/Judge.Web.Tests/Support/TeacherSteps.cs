using Judge.App.Operations;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Support;

public static class TeacherSteps
{
    /// <summary>A new teacher, signed in.</summary>
    public static async Task<Visitor> TeacherAsync(this RunningSite site) =>
        await site.SignInAsync(await site.AddTeacherAsync());

    public static async Task SetPrivacyAsync(this RunningSite site, PrivacySettings settings)
    {
        await using var scope = site.App.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<SitePrivacy>().SetAsync(settings);
    }
}
