using System.Net;
using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Entities;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

/// <summary>
/// On a site of its own, since the walk reads only the first page of each list, which other tests would fill.
/// </summary>
public sealed class RouteWalkTests(ProxiedSite own) : ProxiedSiteTest(own), IClassFixture<ProxiedSite>
{
    private const string Markup = SchoolScene.Markup;

    /// <summary>Each secret, and who must find it somewhere. Nobody else may find it anywhere.</summary>
    private static readonly Dictionary<string, string[]> Secrets = new()
    {
        ["SecretTitle"] = ["admin"],
        ["SecretStatement"] = ["admin"],
        ["SecretSample"] = ["admin"],
        ["SecretJurySource"] = ["admin"],
        ["SecretInput"] = ["admin"],
        ["SecretAnswer"] = ["admin"],
        ["SecretOutput"] = ["admin"],
        ["SecretMessage"] = ["admin"],
        ["SecretStderr"] = ["admin"],
        ["SecretFullName"] = ["author", "admin"],
        ["SecretSource"] = ["author", "admin"],
        ["SecretLog"] = ["author", "admin"],
        ["SecretQuestion"] = ["author", "admin"],
    };

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Every_route_declares_a_rule_and_keeps_to_it_and_tells_no_secret_and_shows_markup_as_text()
    {
        var routes = Route.AllOf(Site);
        Assert.Empty(routes.Where(route => route.Rule is null).Select(route => $"{route} declares no rule"));
        Assert.Empty(
            routes
                .Where(route =>
                    $"{route}".Contains(" /admin", StringComparison.Ordinal)
                    && route.Rule != (IsForTeachers(route) ? Audience.Teachers : Audience.Admins)
                )
                .Select(route => $"{route} is for {route.Rule}")
        );
        Assert.Superset(
            new HashSet<string>
            {
                "GET /admin/jobs/{**rest}",
                "POST /admin/users Change",
                "POST /kattis/submit",
                "GET /submissions/{id:long} Source",
                "GET /api/v1/submissions/{id:long}",
            },
            routes.Select(route => $"{route}").ToHashSet()
        );

        var (author, admin) = (await Site.AddUserAsync(), await Site.AddUserAsync(isAdmin: true));
        var values = await SeedAsync(author, admin);
        List<string> faults = [];

        // The admin goes last, since some of their forms delete things even when empty.
        foreach (
            var (name, user) in new[]
            {
                ("anonymous", null),
                ("other", await Site.AddUserAsync()),
                ("author", author),
                ("admin", admin),
            }
        )
        {
            using var lasting = await Walker.OfAsync(Site, name, user);
            List<Answer> seen = [];
            foreach (var route in routes.OrderBy(EndsSessions))
            {
                using var fresh = EndsSessions(route) ? await Walker.OfAsync(Site, name, user) : null;
                var addresses = route.Addresses(values).SelectMany(WithQueries);
                seen.AddRange(await (fresh ?? lasting).WalkAsync(route, addresses, faults));
            }

            Assert.Contains(seen, page =>
                page.IsPage && page.Body.Contains("&lt;u id=injected&gt;", StringComparison.Ordinal)
            );
            faults.AddRange(lasting.Leaks(seen, Secrets));
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults.Take(50)));
    }

    [Theory]
    [InlineData("POST", "/problems", HttpStatusCode.MethodNotAllowed)]
    [InlineData("PAGE", "/problems/coffee?handler=HandlerExecution", HttpStatusCode.MethodNotAllowed)]
    [InlineData("POST", "/no-such-page", HttpStatusCode.NotFound)]
    public async Task Method_that_no_handler_takes_is_refused(string method, string address, HttpStatusCode status)
    {
        using var walker = await Walker.OfAsync(Site, "anonymous", null);
        var answer = await walker.SendAsync(method, address);
        Assert.Equal((status, "text/html"), (answer.Status, answer.Type));
    }

    [Fact]
    public async Task Route_with_no_rule_is_not_served()
    {
        var app = new ApplicationBuilder(Site.App.Services);
        app.UseAuthorization();
        app.Run(_ => throw new NotSupportedException("It was served."));
        await using var scope = Site.App.Services.CreateAsyncScope();
        var request = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        request.SetEndpoint(
            new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse("/forgotten"), 0, null, null)
        );
        Assert.Contains(
            "/forgotten has no access rule",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => app.Build()(request))).Message
        );
    }

    [Fact]
    public void No_handler_has_an_attribute_that_Razor_Pages_would_ignore() =>
        Assert.DoesNotContain(
            typeof(Site)
                .Assembly.GetTypes()
                .Where(typeof(PageModel).IsAssignableFrom)
                .SelectMany(page => page.GetMethods()),
            method => method.IsDefined(typeof(AuthorizeAttribute), inherit: true)
        );

    private static bool IsForTeachers(Route route) =>
        $"{route}".Split(' ', '/') is [_, _, _, "problems" or "contests" or "classes" or "homework" or "similarity", ..]
        && route.Handler != "Testlib";

    /// <summary>Such a route comes last, and gets a sign-in of its own.</summary>
    private static bool EndsSessions(Route route) =>
        $"{route}" == "POST /account/sign-out" || route.Handler == "EndOthers";

    private static IEnumerable<string> WithQueries(string address) =>
        address.Contains("/test?", StringComparison.Ordinal)
            ? new[] { "Input", "Answer", "Output" }.Select(file => $"{address}&name=hidden&file={file}")
            : [address];

    private async Task<ILookup<string, string>> SeedAsync(User author, User admin)
    {
        var hidden = await Site.AddProblemAsync(
            sum =>
                sum with
                {
                    Title = "SecretTitle",
                    Statements = [new("en", "SecretStatement")],
                    Tests = [sum.Tests[0] with { Input = Site.AddBlob("SecretSample") }, .. sum.Tests.Skip(1)],
                },
            isPublic: false
        );
        var open = await Site.AddProblemAsync(sum =>
            sum with
            {
                Title = Markup,
                Origin = Markup,
                Tags = [Markup],
                Statements = [new("en", Markup)],
                Editorial = Markup,
                Tests =
                [
                    sum.Tests[0] with
                    {
                        Input = Site.AddBlob(Markup),
                    },
                    new TestCase("hidden", Site.AddBlob("SecretInput" + Markup), Site.AddBlob("SecretAnswer")),
                ],
                Groups =
                [
                    new Group
                    {
                        Name = Markup,
                        Points = 100,
                        Feedback = Feedback.FirstFailure,
                        Tests = ["hidden"],
                    },
                ],
            }
        );
        var own = await Site.AddSubmissionAsync(
            author,
            open,
            test =>
                test.Test != "hidden"
                    ? test
                    : test with
                    {
                        Verdict = Verdict.WA,
                        Message = "SecretMessage" + Markup,
                        Stderr = "SecretStderr" + Markup,
                        Output = Site.AddBlob("SecretOutput" + Markup),
                    },
            (row, judging) => (row.Source.Text, judging.CompileLog) = ("SecretSource" + Markup, "SecretLog" + Markup)
        );
        var jurys = await Site.AddSubmissionAsync(admin, hidden, change: (row, _) =>
            row.Source.Text = "SecretJurySource"
        );
        await Site.WithDbAsync(db =>
            db.Users.Where(user => user.Id == author.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(user => user.FullName, "SecretFullName" + Markup))
        );

        var (slug, set) = (RunningSite.Unique("cup"), await Site.AddProblemAsync(sum => sum with { Title = Markup }));
        var yaml =
            $"slug: {slug}\ntitle: >-\n  {Markup}\nrules: icpc\nstart: {Clock.GetUtcNow():s}Z\n"
            + $"duration: '2:00'\nproblems: [{set.Slug}]\nparticipants: [{author.UserName}]";
        var contest = await Site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
        using var asker = await Site.SignInAsync(author);
        await asker.PostAsync(
            $"/contests/{contest.Slug}/clarifications?handler=Ask",
            ("text", "SecretQuestion" + Markup)
        );

        (string Parameter, string Value)[] values =
        [
            ("slug", slug),
            ("slug", open.Slug),
            ("slug", hidden.Slug),
            ("problem", set.Slug),
            ("problem", hidden.Slug),
            ("id", $"{own.Id}"),
            ("id", $"{jurys.Id}"),
            ("name", author.UserName!),
            ("name", "1.in"),
            ("kind", "samples"),
            ("collection", "clarifications"),
            ("documentName", "v1"),
            ("hash", Site.AddBlob("SecretAnswer")),
        ];
        return values.ToLookup(pair => pair.Parameter, pair => pair.Value);
    }
}
