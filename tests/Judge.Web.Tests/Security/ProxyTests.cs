using System.Net;
using Judge.Core;
using Judge.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

public sealed class ProxyTests(ProxiedSite shared) : ProxiedSiteTest(shared)
{
    [Theory]
    [InlineData("https", true)]
    [InlineData("http", false)]
    public async Task Cookies_are_secure_when_a_trusted_proxy_took_the_request_by_HTTPS(string scheme, bool isSecure)
    {
        var visitor = Site.Anonymous();
        visitor.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", scheme);
        await visitor.GetAsync("/account/sign-in");
        Assert.Equal(
            (isSecure, true),
            visitor.Cookies.GetAllCookies().Select(cookie => (cookie.Secure, cookie.HttpOnly)).Single()
        );
    }

    [Fact]
    public async Task Sender_cannot_hide_behind_an_address_that_they_put_before_the_proxys()
    {
        var (user, address) = (await Site.AddUserAsync(), NewAddress());
        Assert.Equal(
            HttpStatusCode.TooManyRequests,
            await GuessPastTheLimitAsync(Site, user.UserName!, () => $"{NewAddress()}, {address}")
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Public_address_is_in_every_link_and_cookie_and_a_stranger_is_no_proxy()
    {
        await using var site = await RunningSite.StartAsync(configure: services =>
            services.AddSingleton(ProxySettings.Parse("https://judge.example.org:8443", "10.0.0.0/8"))
        );
        Assert.StartsWith("https://judge.example.org:8443/account/setup?token=", await site.App.AdminLinkAsync());

        // It follows no redirect, and sends secure cookies over plain HTTP, as a proxy does.
        using var proxy = new HttpClient(
            new SocketsHttpHandler
            {
                UseCookies = false,
                AllowAutoRedirect = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = site.Url,
        };
        Assert.StartsWith(
            "https://judge.example.org:8443/account/sign-in?",
            (await proxy.GetAsync("/account")).Headers.Location!.OriginalString
        );
        var user = await site.AddUserAsync();
        await PostAsync("/account/sign-in", new("name", user.UserName!), new("password", RunningSite.Password));
        var settings = await PostAsync(
            "/account?handler=Settings",
            new KeyValuePair<string, string>("file", "kattisrc")
        );
        Assert.Contains("submissionurl: https://judge.example.org:8443/kattis/submit\n", settings);
        Assert.Equal(HttpStatusCode.TooManyRequests, await GuessPastTheLimitAsync(site, user.UserName!, NewAddress));

        async Task<string> PostAsync(string url, params KeyValuePair<string, string>[] fields)
        {
            const string token = "__RequestVerificationToken";
            var page = await KeepCookiesAsync(proxy.GetAsync("/account/sign-in"));
            using var form = new FormUrlEncodedContent([
                new(token, page.Find($"[name={token}]").GetAttribute("value")!),
                .. fields,
            ]);
            return (await KeepCookiesAsync(proxy.PostAsync(url, form))).Body;
        }

        async Task<Reply> KeepCookiesAsync(Task<HttpResponseMessage> request)
        {
            var response = await request;
            foreach (var cookie in response.Headers.TryGetValues("Set-Cookie", out var cookies) ? cookies : [])
            {
                Assert.Contains("; secure", cookie);
                proxy.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
            }

            return new Reply(response, await response.Content.ReadAsStringAsync());
        }
    }

    [Theory]
    [InlineData("judge.example.org", null, "public address")]
    [InlineData("https://example.org/judge", null, "no path")]
    [InlineData(null, "proxy.example.org", "cannot be a proxy")]
    [InlineData(null, "10.0.0.5,10.1", "'10.1' cannot be a proxy")]
    public void Slip_in_the_settings_is_named(string? publicUrl, string? proxies, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => ProxySettings.Parse(publicUrl, proxies)).Message);

    [Fact]
    public void Proxy_may_be_written_with_leading_zeros_as_in_the_first_release() =>
        Assert.Equal("192.168.1.5/32", $"{Assert.Single(ProxySettings.Parse(null, "192.168.001.005").Trusted)}");

    [Fact]
    public void Nobody_is_a_proxy_until_there_is_a_public_address()
    {
        Assert.Empty(ProxySettings.Parse(null, null).Trusted);
        Assert.Equal(
            ["127.0.0.0/8", "::1/128"],
            ProxySettings.Parse("https://judge.example.org", null).Trusted.Select(network => $"{network}")
        );
    }

    private static async Task<HttpStatusCode> GuessPastTheLimitAsync(
        RunningSite site,
        string name,
        Func<string> forwardedFor
    )
    {
        using var visitor = site.Anonymous();
        var status = HttpStatusCode.Forbidden;
        for (var guess = 0; guess <= Bounds.WrongPasswords.Count; guess++)
        {
            Assert.Equal(HttpStatusCode.Forbidden, status);
            using var request = new HttpRequestMessage(HttpMethod.Post, "/kattis/login")
            {
                Content = new FormUrlEncodedContent([new("user", name), new("password", "a guess")]),
            };
            request.Headers.Add("X-Forwarded-For", forwardedFor());
            status = (await visitor.Http.SendAsync(request)).StatusCode;
        }

        return status;
    }
}
