namespace Judge.Web.Tests.Support;

public static class SigningIn
{
    /// <summary>Whether a new browser gets in with this name and password.</summary>
    public static async Task<bool> SignsInAsync(this RunningSite site, string name, string password)
    {
        using var visitor = site.Anonymous();
        var form = await visitor.GetAsync("/account/sign-in?returnUrl=/healthz");
        return (await visitor.SubmitAsync(form, "main form", ("name", name), ("password", password))).Path == "/healthz";
    }
}
