using System.Net;
using Judge.App.Accounts;
using Judge.Data.Entities;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

internal sealed record Answer(string Address, HttpStatusCode Status, bool AsksToSignIn, string? Type, string Body)
{
    public string? Location { get; init; }

    public bool IsPage => Type is "text/html" or "text/event-stream";
}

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
            MaxResponseDrainSize = 0,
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
        audience switch
        {
            Audience.Anyone => true,
            Audience.Users => user is not null,
            Audience.Teachers => user is { IsAdmin: true } or { IsTeacher: true },
            _ => user is { IsAdmin: true },
        };

    /// <summary>Asks a route at these addresses, and adds a fault if it does not keep to its rule.</summary>
    public async Task<List<Answer>> WalkAsync(Route route, IEnumerable<string> addresses, List<string> faults)
    {
        List<Answer> answers = [];
        foreach (var address in addresses.Take(IsIn(route.Rule!.Value) || route.Handler is not null ? int.MaxValue : 1))
        {
            answers.Add(await SendAsync(route.Method, address));
        }

        if (!KeepsToRule(route, answers))
        {
            var statuses = answers.Select(answer => answer.Status).Distinct();
            faults.Add($"{route} is for {route.Rule}, but gave {name} {string.Join(", ", statuses)}");
        }

        return answers;
    }

    /// <summary>The server's errors, the secrets that were told or not told wrongly, and any injected markup.</summary>
    /// <param name="secrets">Each with those who must find it somewhere. Nobody else may find it anywhere.</param>
    public IEnumerable<string> Leaks(List<Answer> seen, IEnumerable<KeyValuePair<string, string[]>> secrets)
    {
        foreach (var answer in seen.Where(answer => (int)answer.Status >= 500))
        {
            yield return $"{answer.Address} gave {name} {answer.Status}";
        }

        foreach (var (secret, knowers) in secrets)
        {
            var telling = seen.Find(answer => answer.Body.Contains(secret, StringComparison.Ordinal));
            if (telling is not null != knowers.Contains(name))
            {
                yield return $"{telling?.Address ?? "No route"} told {name} {secret}";
            }
        }

        foreach (var page in seen.Where(page => page.IsPage && page.Body.Contains("<u id=", StringComparison.Ordinal)))
        {
            yield return $"{page.Address} gave {name} markup";
        }
    }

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
        )
        {
            Location = response.Headers.Location?.OriginalString,
        };
    }

    public void Dispose() => http.Dispose();

    // A handler's own rule is checked after its page has found what the address names. A teacher is also refused
    // another's contest, which they know to exist.
    private bool KeepsToRule(Route route, List<Answer> answers) =>
        route.Rule == Audience.KeyHolders
            ? IsIn(Audience.Admins) || answers.TrueForAll(answer => (int)answer.Status is 401 or 403 or 404)
        : IsIn(route.Rule!.Value)
            ? $"{route}" == "POST /kattis/login"
                || !answers.Exists(answer =>
                    IsTurnedAwayBy(answer)
                    && !(
                        route.Rule == Audience.Teachers
                        && !IsIn(Audience.Admins)
                        && answer.Address.Contains("/contests/")
                    )
                )
        : answers.Exists(IsTurnedAwayBy)
            && answers.TrueForAll(answer => IsTurnedAwayBy(answer) || answer.Status == HttpStatusCode.NotFound);
}
