using System.Text;
using Judge.App.Accounts;
using Judge.App.Authoring;
using Judge.App.Contests;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Cli.Hosting;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Core.Submissions;
using Judge.Data.Backups;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Tests;
using Judge.Worker.BuiltIn;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Cli.Tests.Backups;

/// <summary>
/// A data folder with something of every kind in it, made by a real server. Tests work on copies of it.
/// </summary>
public sealed class SampleSite : IAsyncLifetime, IDisposable
{
    public const string Password = "correct horse",
        Statement = "Print the number. Ünïcödé, 漢字, \"quotes\", a \\ and 🎈.";
    public const string Right = "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\\n\", n); }\n";
    public const string Wrong =
        "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\\n\", n == 70003 ? "
        + "555001 : n); /* %I64d */ }\n";

    private readonly TemporaryFolder folder = new();

    public string Data => folder["data"];

    /// <summary>The admin's API token.</summary>
    public string Token { get; private set; } = "";

    /// <summary>Leaves out the built-in problems, whose revisions are large and take time to install.</summary>
    public static void WithoutCatalogue(IServiceCollection services) => services.AddSingleton(new Catalogue([]));

    public static void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Join(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    public async Task InitializeAsync()
    {
        await using (var app = await Server.StartAsync(new ServerOptions(Data) { Workers = 1 }, WithoutCatalogue))
        {
            await FillAsync(new SiteServices(app.Services));
            await app.StopAsync();
            Assert.True(await new SiteServices(app.Services).Get<DatabaseMarker>().BindAsync());
        }

        SiteServices.Sql(Path.Join(Data, "judge.db"), "PRAGMA wal_checkpoint(TRUNCATE)");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => folder.Dispose();

    public static ProblemDefinition Echo(BlobStore blobs, params int[] numbers) =>
        new()
        {
            Title = "Echo",
            Statements = [new Statement("en", Statement)],
            Attachments = [new Attachment("notes.txt", blobs.Add("attached"u8.ToArray()))],
            Tests =
            [
                .. from number in numbers
                let blob = blobs.Add(Encoding.UTF8.GetBytes($"{number}\n"))
                select new TestCase($"{number}", blob, blob),
            ],
            Groups =
            [
                new Group
                {
                    Name = "1",
                    Points = 100,
                    Rule = GroupRule.Share,
                    Tests = [.. numbers.Select(number => $"{number}")],
                },
            ],
        };

    private async Task FillAsync(SiteServices site)
    {
        var blobs = site.Get<BlobStore>();
        var teacher = await site.Get<UserAccounts>().AddUserAsync("teacher", Password, isAdmin: true);
        var (ana, ben) = (
            await site.Get<UserAccounts>().AddUserAsync("ana", Password, isAdmin: false),
            await site.Get<UserAccounts>().AddUserAsync("ben", Password, isAdmin: false)
        );
        Token = await site.Get<ApiTokens>().AddAsync(teacher.Id);

        async Task<EditOrigin> OriginAsync(string slug) =>
            (await site.Get<DraftEditor>().FindAsync(slug)) is { } draft
                ? new(draft.Problem.Id, draft.Version, teacher.Id)
                : default;
        await site.Get<Publisher>()
            .PublishAsync(
                new Problem
                {
                    Slug = "echo",
                    Title = "",
                    IsPublic = true,
                },
                Echo(blobs, 70001, 70002),
                teacher.Id,
                "First."
            );
        await site.Get<Publisher>()
            .PublishAsync(
                new Problem
                {
                    Slug = "outputs",
                    Title = "",
                    IsPublic = true,
                },
                Echo(blobs, 70001) with
                {
                    OutputOnly = true,
                },
                teacher.Id,
                "First."
            );

        var plan = new ContestPlan(
            "cup",
            "The Cup",
            ContestRules.Ioi,
            DateTimeOffset.UtcNow.AddHours(-1),
            TimeSpan.FromHours(3),
            null,
            [new ProblemPlan("echo", new ContestTerms())]
        );
        var contest = await site.Get<ContestEditor>().AddAsync(plan);
        await site.Get<Roster>().AddAsync(contest.Id, new ParticipantPlan(["ana"]));
        await site.Get<Roster>().AddAsync(contest.Id, new ParticipantPlan(["ben"], "Team Ben"));
        await site.AsAsync(ana, (viewer, scope) =>
            scope.GetRequiredService<ClarificationPosting>().AskAsync(viewer, contest, "May n be 0?")
        );
        await site.Get<ClarificationPosting>().AnswerAsync(contest, 1, "No.", toEveryone: true);

        foreach (var (user, source) in new[] { (ana, Right), (ben, Wrong), (ben, "int main() { oops }") })
        {
            await site.AsAsync(user, (viewer, scope) =>
                scope.GetRequiredService<SubmissionIntake>().ReceiveAsync(viewer, "echo", "c", source, "cup")
            );
        }

        var outputs = new SubmittedOutputs(
            new Dictionary<string, string> { ["70001"] = blobs.Add("70001   \n"u8.ToArray()) }
        );
        await site.AsAsync(teacher, (viewer, scope) =>
            scope.GetRequiredService<SubmissionIntake>().ReceiveOutputsAsync(viewer, "outputs", outputs, () => { })
        );
        await site.SettleAsync();

        // The new test fails Ben's program, so each submission to the problem has a history.
        await site.Get<DraftEditor>().EditAsync(await OriginAsync("echo"), _ => Echo(blobs, 70001, 70002, 70003));
        await site.SettleAsync();
        await site.Get<DraftPublisher>().PublishAsync(await OriginAsync("echo"), "Second.");
        await site.SettleAsync();
        await site.Get<DraftEditor>()
            .EditAsync(await OriginAsync("echo"), _ =>
                Echo(blobs, 70001, 70002, 70003, 70004) with
                {
                    Title = "Echo, drafted",
                }
            );
        await site.SettleAsync();
    }
}

[CollectionDefinition(nameof(SampleSite))]
public sealed class SharesSampleSite : ICollectionFixture<SampleSite>;
