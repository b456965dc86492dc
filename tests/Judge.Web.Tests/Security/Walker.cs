using System.Net;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

internal sealed record Answer(string Address, HttpStatusCode Status, bool AsksToSignIn, string? Type, string Body);

/// <summary>
/// One person with every credential that they can have: the site's cookie, a form's token, an API token and a client's
/// session.
/// </summary>
internal sealed class Walker(string name, User? user, Visitor visitor, string formToken) : IDisposable
{
    private const string TokenField = "__RequestVerificationToken";

    // The cookies are sent as they were at the start, whatever a page sets.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            UseCookies = false,
            AllowAutoRedirect = false,
            UseProxy = false,
        }
    )
    {
        BaseAddress = visitor.Http.BaseAddress,
        DefaultRequestHeaders =
        {
            {
                "Cookie",
                string.Join("; ", visitor.Cookies.GetAllCookies().Select(cookie => $"{cookie.Name}={cookie.Value}"))
            },
        },
    };

    public string Name => name;

    public static async Task<Walker> OfAsync(RunningSite site, string name, User? user)
    {
        using var visitor = user is null ? site.Anonymous() : await site.SignInAsync(user);
        var token = user is null
            ? null
            : await site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(user.Id));
        if (user is not null)
        {
            await visitor.PostAsync("/kattis/login", ("user", user.UserName), ("token", token));
        }

        var walker = new Walker(
            name,
            user,
            visitor,
            (await visitor.GetAsync("/account/sign-in")).Find($"[name={TokenField}]").GetAttribute("value")!
        );
        walker.http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        return walker;
    }

    public bool IsIn(Audience audience) =>
        audience == Audience.Anyone || (audience == Audience.Users ? user is not null : user is { IsAdmin: true });

    /// <summary>Whether this is how an access rule turns this person away.</summary>
    public bool IsTurnedAwayBy(Answer answer) =>
        user is null
            ? answer.AsksToSignIn || answer.Status == HttpStatusCode.Unauthorized
            : answer.Status == HttpStatusCode.Forbidden;

    public async Task<Answer> SendAsync(string method, string address)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), address)
        {
            Content = method == "GET" ? null : new FormUrlEncodedContent([new(TokenField, formToken)]),
        };
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var asksToSignIn =
            response.Headers.Location?.OriginalString.Contains("/account/sign-in", StringComparison.Ordinal) == true;
        return new Answer(
            address,
            response.StatusCode,
            asksToSignIn,
            response.Content.Headers.ContentType?.MediaType,
            await Pages.Contests.SiteWalk.BodyAsync(response)
        );
    }

    public void Dispose() => http.Dispose();
}
