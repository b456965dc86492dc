using Judge.App.Classes;
using Judge.Data.Database;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Forms;

/// <summary>A class with a pupil and a join code, and with no homework, so that it can be deleted.</summary>
internal static class ClassScene
{
    /// <returns>The address of the page for joining, to which no link leads.</returns>
    public static async Task<string> AddAsync(RunningSite site)
    {
        var open = await site.AddClassAsync(await site.AddTeacherAsync(), await site.AddPupilAsync("Ana Lee"));
        return await site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<JoinCodes>().RenewAsync(open.Id);
            return $"/join/{(await services.GetRequiredService<JudgeDb>().Classes.FindAsync(open.Id))!.JoinCode}";
        });
    }
}
