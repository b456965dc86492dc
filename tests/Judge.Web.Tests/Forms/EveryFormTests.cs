using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Judge.Data.Entities;
using Judge.Problems;
using Judge.Tests;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Security;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Forms;

/// <summary>
/// Follows the site's links as a visitor, a learner and an admin, and presses every kind of button twice. The route
/// table says whether it has found all forms, so a new form fails this test until the walk gets it accepted.
/// </summary>
[Trait("Speed", "Slow")]
public sealed partial class EveryFormTests : IAsyncLifetime
{
    /// <summary>Scripts call these to show or keep a text, and no form leads to them.</summary>
    private static readonly string[] NoForms =
    [
        "POST /submit Decode",
        "POST /exam Draft",
        "POST /admin/problems/{slug}/statement Preview",
    ];

    private readonly HashSet<(Route Route, string Button)> accepted = [];
    private readonly Dictionary<Route, string> refusals = [];
    private RunningSite site = null!;
    private List<Route> routes = [];
    private FormSamples samples = null!;
    private Visitor browser = null!;

    public async Task InitializeAsync() => site = await RunningSite.StartAsync();

    public async Task DisposeAsync()
    {
        browser?.Dispose();
        await site.DisposeAsync();
    }

    [Fact]
    public async Task Every_form_that_is_sent_twice_acts_once_and_gets_the_same_answer()
    {
        routes = Route.AllOf(site);
        var scene = await FormScene.AddAsync(site);
        samples = new FormSamples(scene.Bystander.UserName!, scene.Teacher.UserName!, scene.Problem.Slug);
        await WalkAsync(null, ["/", scene.JoinPage, (await site.App.AdminLinkAsync())!]);
        await WalkAsync(scene.Learner, ["/", scene.JoinPage, "/account/sign-out"]);

        // A pupil in an exam reaches no other form, so each needs an account of their own.
        foreach (var (pupil, page) in scene.Exams)
        {
            await StartBrowserAsync(pupil);
            await PressAllAsync(pupil, page, mayDestroy: false);
        }

        // No link leads to an upload that waits, and the walk follows none to a built-in problem.
        using var admin = await site.AdminAsync();
        List<string> starts = ["/", "/admin/problems/peykan/export"];
        foreach (var name in new[] { "a.in", "b.in" })
        {
            starts.Add((await admin.DropAsync("/admin/problems/new", Editing.File(name, "1"))).Path);
            starts.Add((await admin.DropAsync("/admin/problems/new", Editing.ContestZip($"set-{name[0]}"))).Path);
        }

        await WalkAsync(admin.User, starts);

        var missed = Route
            .HandlersOf(site)
            .Where(route => route.Method == "POST" && !accepted.Any(sent => sent.Route.Code == route.Code))
            .Where(route => !NoForms.Contains($"{route}"))
            .Select(route => $"{route}: {refusals.GetValueOrDefault(route, "no form was found")}")
            .ToList();
        Assert.True(missed.Count == 0, string.Join("\n", missed));
    }

    private static List<IHtmlButtonElement> ButtonsOf(Reply page) =>
        [
            .. page
                .Document.QuerySelectorAll<IHtmlButtonElement>("button:not([disabled], [type=button])")
                .Where(button => button.Form?.Method == "post"),
        ];

    /// <summary>Buttons that remove or hide something wait until last, since other forms may need it.</summary>
    private static bool Destroys(IElement button) =>
        button.ClassList.Contains("danger") || Destructive().IsMatch(button.TextContent);

    private async Task WalkAsync(User? user, IEnumerable<string> starts)
    {
        await StartBrowserAsync(user);
        foreach (var isLast in new[] { false, true })
        {
            var pages = await FindPagesAsync(starts);

            // The later pages show the smaller things, which must go before what holds them.
            foreach (var url in isLast ? pages.AsEnumerable().Reverse() : pages)
            {
                await PressAllAsync(user, url, isLast);
            }
        }
    }

    private async Task StartBrowserAsync(User? user)
    {
        browser?.Dispose();
        browser = user is null ? site.Anonymous() : await site.SignInAsync(user);
    }

    private async Task<List<string>> FindPagesAsync(IEnumerable<string> starts)
    {
        List<string> pages = [.. starts];
        HashSet<string> kinds = [];
        for (var index = 0; index < pages.Count; index++)
        {
            var page = await browser.GetAsync(pages[index]);
            pages.AddRange(
                from link in page.Document.QuerySelectorAll("a[href]")
                let url = new Uri(page.Url, link.GetAttribute("href"))
                where url.Authority == site.Url.Authority && !NoPage().IsMatch(url.PathAndQuery)
                where !BuiltInProblem.All.Any(problem => url.AbsolutePath.Split('/').Contains(problem.Slug))
                where kinds.Add(url.AbsolutePath + QueryValue().Replace(url.Query, ""))
                select url.PathAndQuery
            );
        }

        return pages;
    }

    private async Task PressAllAsync(User? user, string url, bool mayDestroy)
    {
        HashSet<((Route, string), string)> tried = [];
        while (true)
        {
            var page = await browser.GetAsync(url);
            var next = ButtonsOf(page)
                .Where(button => mayDestroy || !Destroys(button))
                .FirstOrDefault(button =>
                    !accepted.Contains(KindOf(page, button)) && tried.Add((KindOf(page, button), button.Value))
                );
            if (next is null)
            {
                return;
            }

            await PressTwiceAsync(page, next);

            // A form of the account pages may have signed the browser in or out.
            if (KindOf(page, next).Route.Pattern.RawText!.Contains("account") || user is null)
            {
                await StartBrowserAsync(user);
            }
        }
    }

    private async Task PressTwiceAsync(Reply page, IHtmlButtonElement button)
    {
        var kind = KindOf(page, button);
        var form = Visitor.Fill(page, button, samples.For(button.Form!, page.Url));
        using var unanswered = browser.Copy();
        var first = await browser.SendOnlyAsync(form);
        var stored = await StoredAsync();

        // The second send of a double click leaves before the first one's cookies arrive, and that of a reload after.
        foreach (var second in new[] { await unanswered.SendOnlyAsync(form), await browser.SendOnlyAsync(form) })
        {
            Assert.Equal(
                (kind, first.Status, first.Header("Location")),
                (kind, second.Status, second.Header("Location"))
            );
            Assert.True(
                first.Status >= HttpStatusCode.BadRequest || first.Body == second.Body,
                $"{kind} has two answers."
            );
        }

        Assert.True(stored == await StoredAsync(), $"{kind} acted again.");
        if (first.Status < HttpStatusCode.BadRequest)
        {
            accepted.Add(kind);
        }
        else
        {
            refusals[kind.Route] = string.Join(" ", first.TextsOf(".notice.error, .error-page"));
        }

        // An answer may be a further step, such as a list to check or a question.
        var steps = ButtonsOf(page).Select(other => KindOf(page, other)).ToList();
        if (first.Status is HttpStatusCode.OK or HttpStatusCode.Conflict)
        {
            var further = ButtonsOf(first).Where(other => !steps.Contains(KindOf(first, other)));
            foreach (var step in further.DistinctBy(other => other.Form))
            {
                await PressTwiceAsync(first, step);
            }
        }
    }

    private (Route Route, string Button) KindOf(Reply page, IHtmlButtonElement button)
    {
        var address = Visitor.Fill(page, button).Address;
        var handler = System.Web.HttpUtility.ParseQueryString(address.Query)["handler"];
        var route = routes
            .Where(route => route.Method == "POST" && route.Handler == handler)
            .OrderBy(route => route.Pattern.InboundPrecedence)
            .First(route =>
                new TemplateMatcher(new RouteTemplate(route.Pattern), []).TryMatch(address.AbsolutePath, [])
            );
        return (route, Noise().Replace(button.TextContent, ""));
    }

    /// <summary>Every row of every table, once no upload is being read. No other job has a worker.</summary>
    private async Task<string> StoredAsync()
    {
        await Wait.UntilAsync(() =>
            site.WithDbAsync(db =>
                db.GeneralJobs.AllAsync(job => job.Kind != "upload" || job.Status > JobStatus.Running)
            )
        );
        return await site.WithDbAsync(async db =>
        {
            var rows = new StringBuilder();
            await db.Database.OpenConnectionAsync();
            foreach (
                var table in db.Model.GetRelationalModel().Tables.Where(table => table.Name != nameof(db.Receipts))
            )
            {
                await using var command = db.Database.GetDbConnection().CreateCommand();
                command.CommandText = $"SELECT * FROM \"{table.Name}\" ORDER BY 1, 2";
                await using var reader = await command.ExecuteReaderAsync();
                for (var values = new object[reader.FieldCount]; await reader.ReadAsync(); )
                {
                    reader.GetValues(values);
                    rows.AppendJoin('\t', values).AppendLine();
                }
            }

            return rows.ToString();
        });
    }

    [GeneratedRegex(@"^\s*(Remove|Hide|Cancel|Unfreeze|Close)")]
    private static partial Regex Destructive();

    [GeneratedRegex(@"handler=|^/admin/jobs|^/api/|\.(zip|csv|in|ans|pdf)$")]
    private static partial Regex NoPage();

    [GeneratedRegex("=[^&]*")]
    private static partial Regex QueryValue();

    [GeneratedRegex(@"[\s\d]+")]
    private static partial Regex Noise();
}
