using System.Net;
using Judge.App.Accounts;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Web.Tests.Security;
using Judge.Web.Tests.Tryouts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Exams;

/// <summary>The walk of all routes, as a pupil in an exam.</summary>
public sealed class ExamWalkTests(ExamSite shared) : ExamTest(shared)
{
    /// <summary>
    /// Every route that may answer a pupil in an exam with anything but a refusal or the way to the exam.
    /// </summary>
    private static readonly string[] Open =
    [
        "/account/sign-in",
        "/account/sign-out",
        "/contests/{slug}",
        "/contests/{slug}/clarifications",
        "/contests/{slug}/problems/{problem}",
        "/contests/{slug}/problems/{problem}/progress",
        "/contests/{slug}/standings",
        "/contests/{slug}/submissions",
        "/error",
        "/exam",
        "/healthz",
        "/problems/{slug}/inputs",
        "/problems/{slug}/{kind",
        "/runs/{id:long}",
        "/submissions/compare",
        "/submissions/{id:long}",
        "/submissions/{id:long}/groups",
        "/submissions/{id:long}/test",
        "/submissions/{id:long}/tests",
        "/submit",
        "/submit/outputs",
    ];

    private readonly List<string> outside = [];

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Pupil_reaches_their_exam_and_nothing_outside_it()
    {
        await AddExamAsync("true", isPublic: true);
        var values = await AddEarlierWorkAsync();
        var routes = Route
            .AllOf(Site)
            .FindAll(route => !$"{route}".StartsWith("POST /account/sign-out", StringComparison.Ordinal));
        using var walker = await Walker.OfAsync(Site, "Ana", Ana);

        // The same walk finds all of it before the exam. Otherwise finding none of it later would prove nothing.
        var before = await WalkAsync(
            walker,
            routes.FindAll(route => route is { Method: "GET", IsLive: false, Rule: Audience.Anyone or Audience.Users }),
            values
        );
        Assert.DoesNotContain(outside, secret => !before.Exists(seen => seen.Answer.Body.Contains(secret)));

        GoToMinute(1);
        using var ana = await SignInAsync(Ana);
        values.Add(("id", (await SubmitAsync(ana, "// written in the exam")).Path.Split('/')[^1]));
        values.Add(("id", (await ana.StartRunAsync(ProblemUrl, "// run in the exam")).Path.Split('/')[^1]));
        var stored = await StoredAsync();
        var during = await WalkAsync(walker, routes, values);

        Assert.Empty(
            from seen in during
            from secret in outside
            where seen.Answer.Body.Contains(secret, StringComparison.Ordinal)
            select $"{seen.Route.Method} {seen.Answer.Address} told {secret}"
        );
        Assert.DoesNotContain(during, seen => (int)seen.Answer.Status >= 500);
        Assert.Empty(
            during
                .Where(seen => seen.Answer.Status != HttpStatusCode.Forbidden && seen.Answer.Location != Url)
                .Select(seen => $"{seen.Route}".Split(' ')[1].Split(":regex")[0])
                .Except(Open)
        );
        Assert.All(["written in the exam", "run in the exam", Problem.Title], own =>
            Assert.Contains(during, seen => seen.Answer.Body.Contains(own, StringComparison.Ordinal))
        );
        Assert.Equal(stored, await StoredAsync());

        // The walk sent a token too. The browser alone must not pass as a visitor where the cookie does not count.
        foreach (var address in new[] { "/api/v1/problems", "/api/icpc/contests", "/kattis/submissions/1" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, await ana.StatusOfAsync(address));
        }

        GoToMinute(120);
        Assert.Contains(
            "earlier source",
            (await ana.GetAsync($"/submissions/{values.Find(one => one.Key == "id").Value}")).Text
        );
    }

    [Fact]
    public async Task No_link_on_an_exams_pages_leads_to_a_refusal()
    {
        await AddExamAsync("true");
        GoToMinute(1);
        using var ben = await SignInAsync(Ben);
        await SubmitAsync(ben);
        using var ana = await SignInAsync(Ana);
        await SubmitAsync(ana);
        var participant = await ParticipantAsync(Ana);
        await Site.AddSubmissionAsync(Ana, Problem, Seeding.Failing("sample"), (row, _) =>
            (row.ContestId, row.ParticipantId) = (Exam.Id, participant.Id)
        );

        List<string> pages = ["/", (await ana.StartRunAsync(ProblemUrl, Seeding.RightSum)).Url.PathAndQuery];
        for (var index = 0; index < pages.Count; index++)
        {
            var page = await ana.GetAsync(pages[index]);
            Assert.True(page.Status == HttpStatusCode.OK, $"{pages[index]} gave {page.Status}");
            pages.AddRange(
                page.Document.QuerySelectorAll("a[href]")
                    .Select(link => new Uri(page.Url, link.GetAttribute("href")).PathAndQuery)
                    .Except(pages)
                    .ToList()
            );
        }

        Assert.Contains($"{Url}/standings", pages);
        Assert.False((await RoomAsync()).Has(".badge.bad"));
    }

    private static string[] WithQueries(string address, List<(string Key, string Value)> values)
    {
        var ids = values.Where(one => one.Key == "id").Select(one => one.Value).ToList();
        return address.Contains("/compare?") ? [.. ids.Select(id => $"{address}&from={ids[0]}&to={id}")]
            : address.Contains("/test?") ? [$"{address}&name=sample"]
            : address.Contains("/problems/") && address.EndsWith('?') ? [address, $"{address}&from={ids[0]}"]
            : address.Contains("/standings?") ? [address, $"{address}&view=upsolving", $"{address}&projector=true"]
            : [address];
    }

    private static async Task<List<(Route Route, Answer Answer)>> WalkAsync(
        Walker walker,
        List<Route> routes,
        List<(string Key, string Value)> values
    )
    {
        List<(Route, Answer)> seen = [];
        foreach (var route in routes)
        {
            // The rule on staff's routes does not depend on what they name.
            var addresses = route
                .Addresses(values.ToLookup(one => one.Key, one => one.Value))
                .Take(route.Rule is Audience.Anyone or Audience.Users ? int.MaxValue : 1)
                .SelectMany(address => WithQueries(address, values))
                .SelectMany(route.WithParts);
            foreach (var address in addresses)
            {
                seen.Add((route, await walker.SendAsync(route.Method, address)));
            }
        }

        return seen;
    }

    /// <summary>Gives Ana something of every kind outside the exam, and lists the words that give each away.</summary>
    private async Task<List<(string Key, string Value)>> AddEarlierWorkAsync()
    {
        var other = await Site.AddProblemAsync(sum =>
            sum with
            {
                Title = Outside("other title"),
                Statements = [new Statement("en", Outside("other statement") + " notes.txt")],
                Editorial = Outside("other editorial"),
                Attachments = [new("notes.txt", Site.AddBlob(Outside("other attachment")))],
            }
        );
        var earlier = await Site.AddRejectedAsync(Ana, Problem, Outside("earlier source"));
        var elsewhere = await Site.AddRejectedAsync(Ana, other, Outside("other source"));
        await Site.AddRowAsync(
            new Comment
            {
                SubmissionId = earlier,
                AuthorId = Teacher.Id,
                Text = Outside("earlier comment"),
            }
        );
        var homework = await Site.AddHomeworkAsync(Class, [other], row =>
            row.Assignment.Title = Outside("other homework")
        );
        var cup = await AddFileAsync(
            $"slug: {RunningSite.Unique("cup")}\ntitle: {Outside("other contest")}\nrules: icpc\n"
                + $"start: {Start.AddHours(-1):s}Z\nduration: '9:00'\nproblems: [{(await Site.AddProblemAsync()).Slug}]"
        );
        await Site.InScopeAsync(services =>
            services.GetRequiredService<ApiTokens>().AddAsync(Ana.Id, Outside("token name"))
        );
        using var ana = await SignInAsync(Ana);
        var run = await ana.StartRunAsync($"/problems/{Problem.Slug}", Outside("earlier run"));
        return
        [
            ("id", $"{earlier}"),
            ("id", $"{elsewhere}"),
            ("id", run.Path.Split('/')[^1]),
            ("id", $"{homework.Id}"),
            .. new[] { Slug, cup.Slug, Problem.Slug, other.Slug }.Select(slug => ("slug", slug)),
            .. new[] { Problem.Slug, other.Slug }.Select(slug => ("problem", slug)),
            ("documentName", "v1"),
            ("kind", "files"),
            ("kind", "samples"),
            ("name", "notes.txt"),
            ("name", "1.in"),
            ("name", Ana.UserName!),
        ];
    }

    private string Outside(string words)
    {
        outside.Add(words);
        return words;
    }

    private Task<string> StoredAsync() =>
        Site.WithDbAsync(async db =>
            string.Join(
                ' ',
                await db.Submissions.CountAsync(),
                await db.Tryouts.CountAsync(),
                await db.Comments.CountAsync(),
                await db.ApiTokens.CountAsync(),
                await db.Participants.CountAsync()
            )
        );
}
