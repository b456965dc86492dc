using System.Net;
using System.Text.RegularExpressions;
using Judge.App.Operations;
using Judge.Web.Live;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

/// <summary>The walk of all routes on a school's site, which it has to itself.</summary>
[Trait("Speed", "Slow")]
public sealed partial class SchoolWalkTests : IAsyncLifetime
{
    /// <summary>All that a visitor reaches where signing in is required.</summary>
    private static readonly string[] OpenToVisitors =
    [
        "/account/setup",
        "/account/sign-in",
        "/account/sign-out",
        "/account/sign-up",
        "/domjudge/team/submission/{id:long}",
        "/error",
        "/healthz",
        "/join/{code?}",
        "/kattis/login",
        "/submit",
    ];

    private readonly List<string> faults = [];

    private RunningSite Site { get; set; } = null!;

    // The walk opens thousands of streams, which the usual budget for live pages would spread over many minutes.
    public async Task InitializeAsync() =>
        Site = await RunningSite.StartAsync(configure: services =>
            services.AddSingleton(_ => new LiveBudgets(share: 1))
        );

    public async Task DisposeAsync() => await Site.DisposeAsync();

    [Fact]
    public async Task Teachers_and_pupils_find_all_that_is_theirs_and_nothing_else_under_every_privacy_setting()
    {
        var (routes, scene) = (
            Route.AllOf(Site),
            await SchoolScene.AddAsync(Site, DateTimeOffset.UtcNow.AddMinutes(-1))
        );

        // Many pages inherit one live fragment, such as a contest's banner. It is read on one page of each section.
        List<Route> reading =
        [
            .. routes
                .Where(route => route.Method == "GET")
                .DistinctBy(route => route.IsLive ? $"{route.Code} {$"{route}".Split('/')[1]}" : $"{route}"),
        ];
        foreach (
            var settings in new PrivacySettings[]
            {
                new(false, false),
                new(false, true),
                new(true, true),
                new(true, false),
            }
        )
        {
            await Site.SetPrivacyAsync(settings);

            // Each user meets each setting on and off. Only for a visitor do the two settings bear on each other.
            var isMixed = settings.RequiresSignIn != settings.HasPrivateResults;
            foreach (var (name, user) in scene.People.Where(person => !isMixed || person.Value is null))
            {
                using var walker = await Walker.OfAsync(Site, name, user);
                var seen = await WalkAsync(walker, reading, scene, settings);
                faults.AddRange(
                    walker.Leaks(seen, SchoolScene.SecretsUnder(settings)).Select(fault => $"{settings}: {fault}")
                );
            }
        }

        // No form of a stranger's may act on the first teacher's things, or tell of them in its refusal.
        var (last, before) = (new PrivacySettings(true, false), await StoredAsync(scene));
        var posting = routes.FindAll(route =>
            route.Method == "POST"
            && !$"{route}".Contains(" /account/", StringComparison.Ordinal)
            && route.Handler != "EndOthers"
        );
        foreach (var name in new[] { SchoolScene.Visitor, SchoolScene.OtherPupil, SchoolScene.OtherTeacher })
        {
            using var walker = await Walker.OfAsync(Site, name, scene.People[name]);
            var seen = await WalkAsync(walker, posting, scene, last);
            faults.AddRange(
                walker.Leaks(seen, SchoolScene.SecretsUnder(last).Where(secret => !secret.Value.Contains(name)))
            );
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults.Distinct().Take(50)));
        Assert.Equal(before, await StoredAsync(scene));
    }

    private static IEnumerable<string> WithQueries(string address, int pupilId) =>
        address.Contains("/test?", StringComparison.Ordinal)
        || address.Contains("/tests/edit?", StringComparison.Ordinal)
            ? new[] { "Input", "Answer", "input" }.Select(file => $"{address}&name=hidden&file={file}")
        : address.Contains("/submissions?", StringComparison.Ordinal) ? [address, $"{address}&verdict=WA"]
        : address.Contains("/standings?", StringComparison.Ordinal)
            ? [address, $"{address}&projector=true", $"{address}&view=virtual"]
        : address.Contains("/homework/new?", StringComparison.Ordinal)
            ? [address, $"{address}&copy=1", $"{address}&copy=2"]
        : address.Contains("/compare?", StringComparison.Ordinal) ? [$"{address}&from=1&to=2", $"{address}&from=2&to=3"]
        : address.Contains("/pair?", StringComparison.Ordinal) ? [$"{address}&first=1&second=2&mark=none"]
        : address.Contains("/pupils?", StringComparison.Ordinal) ? [$"{address}&id={pupilId}&edit={pupilId}"]
        : [address];

    private async Task<List<Answer>> WalkAsync(
        Walker walker,
        List<Route> routes,
        SchoolScene scene,
        PrivacySettings settings
    )
    {
        List<Answer> seen = [];
        foreach (var declared in routes)
        {
            var isClosed = settings.RequiresSignIn && !OpenToVisitors.Contains($"{declared}".Split(' ')[1]);
            var route =
                isClosed && declared.Rule == Audience.Anyone ? declared with { Rule = Audience.Users } : declared;
            var addresses = route
                .Addresses(scene.Values)
                .Where(address => !WrongKindOfSlug().IsMatch(address))
                .SelectMany(address => WithQueries(address, scene.People[SchoolScene.Pupil]!.Id))
                .SelectMany(route.WithParts);
            var answers = await walker.WalkAsync(route, addresses, faults);
            seen.AddRange(answers);
            faults.AddRange(
                from answer in answers
                where walker.Name == SchoolScene.OtherTeacher && FirstTeachers().IsMatch(answer.Address)
                where
                    answer.Status
                        is not (HttpStatusCode.NotFound or HttpStatusCode.Forbidden or HttpStatusCode.MethodNotAllowed)
                select $"{route.Method} {answer.Address} gave the other teacher {answer.Status}"
            );
        }

        return seen;
    }

    private Task<string> StoredAsync(SchoolScene scene) =>
        Site.WithDbAsync(async db =>
            string.Join(
                ' ',
                await db.Classes.Where(row => row.Slug == "class-own").SumAsync(row => row.Version),
                await db
                    .Users.Where(row => row.Id == scene.People[SchoolScene.Pupil]!.Id)
                    .Select(row => row.PasswordHash)
                    .SingleAsync(),
                await db.Contests.Where(row => row.Slug != "cup-other").SumAsync(row => row.Version),
                await db.Staff.CountAsync(row => row.UserId == scene.People[SchoolScene.Teacher]!.Id),
                await db.Comments.CountAsync(),
                await db.SimilarityMarks.CountAsync(),
                await db.Drafts.CountAsync(row =>
                    db.Problems.Any(one => one.Id == row.ProblemId && one.Slug != "sum-other")
                ),
                await db.GeneralJobs.CountAsync(row => row.TeacherId == scene.People[SchoolScene.Teacher]!.Id)
            )
        );

    /// <summary>
    /// Leaves out such addresses as a contest's with a problem's slug, which would only lengthen the walk.
    /// </summary>
    [GeneratedRegex("/problems/(cup|class)-|/contests/(sum|class)-|/classes/(sum|cup)-")]
    private static partial Regex WrongKindOfSlug();

    [GeneratedRegex(@"^/admin/(problems/(sum-\d|new/\d)|contests/cup-p|classes/class-own|homework/[12]\b)")]
    private static partial Regex FirstTeachers();
}
