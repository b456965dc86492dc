using System.Net;
using System.Net.Http.Json;
using Judge.Core;
using Judge.Data.Entities;
using Judge.Web.Tests.Clients;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Security;

public sealed class RateLimitTests(ProxiedSite shared) : ProxiedSiteTest(shared)
{
    private const string Password = RunningSite.Password;

    [Fact]
    public async Task Guesser_is_locked_out_for_a_while_and_the_owner_elsewhere_is_not()
    {
        var (user, guesser) = (await Site.AddUserAsync(), From(NewAddress()));
        await GuessAsync(guesser, user, Bounds.WrongPasswords.Count);
        Clock.Advance(TimeSpan.FromMinutes(1));
        var refusal = await SignInAsync(guesser, user, Password);
        Assert.Equal((HttpStatusCode.TooManyRequests, "240"), (refusal.Status, refusal.Header("Retry-After")));
        Assert.Equal(
            "There were too many wrong passwords for this name. Try again in 4 minutes.",
            refusal.TextOf("[role=alert]")
        );
        Assert.Equal(
            HttpStatusCode.TooManyRequests,
            (await guesser.PostAsync("/kattis/login", ("user", user.UserName), ("password", Password))).Status
        );
        Assert.True(await GetsInAsync(From(NewAddress()), user));

        Clock.Advance(TimeSpan.FromMinutes(4));
        Assert.True(await GetsInAsync(guesser, user));
    }

    [Fact]
    public async Task Classmate_cannot_lock_out_a_browser_that_has_signed_in_before()
    {
        var (user, rival, address) = (await Site.AddUserAsync(), await Site.AddUserAsync(), NewAddress());
        Visitor own = From(address),
            rivals = From(address);
        Assert.True(await GetsInAsync(own, user) && await GetsInAsync(rivals, rival));
        own.Forget("judge.user");

        await GuessAsync(rivals, user, Bounds.WrongPasswords.Count);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await SignInAsync(From(address), user, "one more")).Status);
        Assert.True(await GetsInAsync(own, user));
    }

    [Fact]
    public async Task Name_that_is_guessed_from_many_addresses_gives_each_fewer_tries_and_still_lets_its_owner_in()
    {
        var user = await Site.AddUserAsync();
        for (var made = 0; made < Bounds.WrongPasswordsForName.Count; made += Bounds.WrongPasswords.Count)
        {
            await GuessAsync(From(NewAddress()), user, Bounds.WrongPasswords.Count);
        }

        // Two addresses of one machine.
        await GuessAsync(From("2001:db8::1"), user, Bounds.WrongPasswordsUnderAttack.Count);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await SignInAsync(From("2001:db8::2"), user, "one more")).Status);
        Assert.True(await GetsInAsync(From(NewAddress()), user));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Address_that_guesses_at_many_names_gets_fewer_tries_and_its_class_still_gets_in()
    {
        var address = NewAddress();
        for (var made = 0; made < Bounds.WrongPasswordsFromAddress.Count; made += Bounds.WrongPasswords.Count)
        {
            await GuessAsync(From(address), await Site.AddUserAsync(), Bounds.WrongPasswords.Count);
        }

        var user = await Site.AddUserAsync();
        await GuessAsync(From(address), user, Bounds.WrongPasswordsUnderAttack.Count);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await SignInAsync(From(address), user, "one more")).Status);

        var stranger = From(address);
        await GuessAsync(stranger, new User { UserName = "nobody" }, Bounds.UnknownNames.Count);
        Assert.Equal(
            HttpStatusCode.TooManyRequests,
            (await SignInAsync(stranger, new User { UserName = "no-one" }, Password)).Status
        );
        Assert.True(await GetsInAsync(From(address), await Site.AddUserAsync()));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Large_class_signs_up_from_one_address_before_the_limit_stops_it()
    {
        var visitor = From(NewAddress());
        var form = await visitor.GetAsync("/account/sign-up?returnUrl=/healthz");
        for (var made = 0; made < Bounds.SignUps.Count; made++)
        {
            Assert.Equal("/healthz", (await SignUpAsync(visitor, form)).Path);
            visitor.Forget("judge.user");
        }

        var refusal = await SignUpAsync(visitor, form);
        Assert.Equal((HttpStatusCode.TooManyRequests, "3600"), (refusal.Status, refusal.Header("Retry-After")));
        var elsewhere = From(NewAddress());
        Assert.Equal(
            "/healthz",
            (await SignUpAsync(elsewhere, await elsewhere.GetAsync("/account/sign-up?returnUrl=/healthz"))).Path
        );

        static Task<Reply> SignUpAsync(Visitor visitor, Reply form) =>
            visitor.SubmitAsync(
                form,
                "main form",
                ("name", RunningSite.Unique("pupil")),
                ("password", Password),
                ("repeated", Password)
            );
    }

    [Fact]
    public async Task Submissions_are_counted_across_routes_and_a_refusal_keeps_the_source()
    {
        var (learner, problem) = (await Site.LearnerAsync(), await Site.AddProblemAsync());
        using var api = await Site.ApiAsync(learner.User);
        var body = new
        {
            problem = problem.Slug,
            language = "c",
            source = Seeding.RightSum,
        };
        var burst = await Task.WhenAll(
            Enumerable.Range(0, Bounds.Submissions.Count + 2).Select(_ => api.PostAsJsonAsync("submissions", body))
        );
        Assert.Equal(Bounds.Submissions.Count, burst.Count(response => response.StatusCode == HttpStatusCode.Accepted));

        Clock.Advance(TimeSpan.FromSeconds(20));
        await api.PostAsJsonAsync("submissions", body)
            .IsProblemAsync(
                HttpStatusCode.TooManyRequests,
                "30 a minute. This one was not taken. Try again in 40 seconds."
            );
        var page = await learner.SubmitAsync(
            await learner.GetAsync($"/problems/{problem.Slug}"),
            "form.editor",
            ("source", "int typed;")
        );
        Assert.Equal("int typed;", page.Find("textarea[name=source]").TextContent);
        var kattis = await (await Site.KattisAsync(learner.User)).SendAsync(problem.Slug, "C", "int sent;");
        var domjudge = await (await Site.DomjudgeAsync(learner.User)).SendAsync(
            "_practice",
            problem.Slug,
            "c",
            "int sent;"
        );
        Assert.All([page, kattis, domjudge], reply =>
            Assert.Equal((HttpStatusCode.TooManyRequests, "40"), (reply.Status, reply.Header("Retry-After")))
        );

        using var classmate = await Site.ApiAsync(await Site.AddUserAsync());
        Assert.Equal(HttpStatusCode.Accepted, (await classmate.PostAsJsonAsync("submissions", body)).StatusCode);
        await Site.WithDbAsync(db =>
            db.Users.Where(user => user.Id == learner.User.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(user => user.IsAdmin, true))
        );
        Assert.Equal(HttpStatusCode.Accepted, (await api.PostAsJsonAsync("submissions", body)).StatusCode);
    }

    [Fact]
    public async Task Steady_stream_of_submissions_is_stopped_by_the_hour()
    {
        var (user, problem) = (await Site.AddUserAsync(), await Site.AddProblemAsync());
        await Site.WithDbAsync(db =>
        {
            db.Submissions.AddRange(
                Enumerable
                    .Range(0, Bounds.SubmissionsSustained.Count)
                    .Select(_ => new Data.Entities.Submission
                    {
                        UserId = user.Id,
                        ProblemId = problem.Id,
                        Language = "c",
                        SubmittedAt = Clock.GetUtcNow().AddMinutes(-50),
                        Source = new() { Text = "int old;" },
                    })
            );
            return db.SaveChangesAsync();
        });
        using var api = await Site.ApiAsync(user);
        var body = new
        {
            problem = problem.Slug,
            language = "c",
            source = Seeding.RightSum,
        };
        await api.PostAsJsonAsync("submissions", body)
            .IsProblemAsync(
                HttpStatusCode.TooManyRequests,
                "300 an hour. This one was not taken. Try again in 10 minutes."
            );
        Clock.Advance(TimeSpan.FromMinutes(10));
        Assert.Equal(HttpStatusCode.Accepted, (await api.PostAsJsonAsync("submissions", body)).StatusCode);
        await Site.WithDbAsync(db =>
            db.Submissions.Where(row => row.UserId == user.Id && row.JudgingId == null).ExecuteDeleteAsync()
        );
    }

    [Fact]
    public async Task Tokens_cannot_be_made_without_end()
    {
        var learner = await Site.LearnerAsync();
        var page = await learner.GetAsync("/account");
        for (var made = 0; made < Bounds.NewTokens.Count; made++)
        {
            Assert.Equal(HttpStatusCode.OK, (await learner.SubmitAsync(page, "[value=netrc]")).Status);
            page = await learner.GetAsync("/account");
        }

        Assert.Contains("too many tokens", (await learner.SubmitAsync(page, "#token")).TextOf("[role=alert]"));
    }

    private static Task<Reply> SignInAsync(Visitor visitor, User user, string password) =>
        visitor.PostAsync(
            "/account/sign-in",
            ("name", user.UserName),
            ("password", password),
            ("returnUrl", "/healthz")
        );

    private static async Task<bool> GetsInAsync(Visitor visitor, User user) =>
        (await SignInAsync(visitor, user, Password)).Path == "/healthz";

    private static async Task GuessAsync(Visitor visitor, User user, int times)
    {
        var form = await visitor.GetAsync("/account/sign-in");
        for (var guess = 0; guess < times; guess++)
        {
            Assert.Equal(
                HttpStatusCode.BadRequest,
                (
                    await visitor.SubmitAsync(
                        form,
                        "main form",
                        ("name", user.UserName),
                        ("password", $"guess {guess}")
                    )
                ).Status
            );
        }
    }
}
