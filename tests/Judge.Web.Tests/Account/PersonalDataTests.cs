using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Judge.App.Accounts;
using Judge.App.Contests;
using Judge.App.Operations;
using Judge.Core;
using Judge.Core.Mistakes;
using Judge.Core.Seeds;
using Judge.Data.Entities;
using Judge.Web.Tests.Pages.Contests;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Account;

public sealed class PersonalDataTests(ContestSite shared) : ContestTest(shared)
{
    [Fact]
    public async Task A_new_name_reaches_the_users_cookie_and_the_cached_standings_and_gradebook()
    {
        using Visitor admin = await Site.AdminAsync(),
            pupil = await Site.LearnerAsync();
        var (problem, name) = (await Site.AddProblemAsync(), RunningSite.Unique("Renamed"));
        var own = await Site.AddClassAsync(admin.User, pupil.User);
        await Site.AddHomeworkAsync(own, [problem]);
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(5, pupil.User, problem);
        string[] tables = [$"{Url}/standings", $"/admin/classes/{own.Slug}/gradebook"];
        Assert.All(await ReadAsync(admin, tables), table => Assert.Contains(pupil.User.UserName!, table));

        var form = await admin.GetAsync($"/admin/users/{pupil.User.Id}");
        var refusal = await admin.SubmitAsync(form, "#names", ("name", admin.User.UserName!.ToUpperInvariant()));
        Assert.Contains("is taken", refusal.TextOf(".notice.error"));
        await admin.SubmitAsync(form, "#names", ("name", name));

        Assert.All(await ReadAsync(admin, tables), table => Assert.Contains(name, table));
        Assert.Equal(name, (await pupil.GetAsync("/account")).TextOf(".menu summary"));
        Assert.True(await Site.SignsInAsync(name, RunningSite.Password));
        Assert.False(await Site.SignsInAsync(pupil.User.UserName!, RunningSite.Password));
    }

    [Fact]
    public async Task A_users_own_export_has_their_work_and_nothing_that_their_pages_hide()
    {
        using Visitor admin = await Site.AdminAsync(),
            pupil = await Site.LearnerAsync();
        var (problem, scored) = (
            await Site.AddProblemAsync(),
            await AddScoredProblemAsync(new() { ProvisionalCases = 1 })
        );
        var own = await Site.AddClassAsync(admin.User, pupil.User);
        var open = await Site.AddHomeworkAsync(own, [problem], Extend("Opened"));
        await Site.AddHomeworkAsync(own, [problem], Extend("Unopened", days: 2));
        await OverrideAsync(open, pupil.User, problem, admin.User, "Withdrawn reason");
        await OverrideAsync(open, pupil.User, problem, admin.User, "Present reason");
        var sent = await Site.AddSubmissionAsync(pupil.User, problem, result =>
            result with
            {
                Message = "Hidden data",
            }
        );
        await CommentAsync(sent, admin.User, "Well done");
        await CommentAsync(
            await Site.AddSubmissionAsync(await Site.AddUserAsync(), problem),
            admin.User,
            "For another"
        );
        await AddContestAsync("challenge", [scored]);
        await PlayAsync(5, pupil.User, scored, Costing(100, 987_654));
        await LeaveExamRowsAsync(pupil.User, scored, draft: "Half done", logged: "Logged in the exam");

        var (text, source) = await DownloadAsync(pupil, "/account?handler=Data");
        var submissions = JsonNode.Parse(text)!["submissions"]!.AsArray();
        Assert.Equal((Seeding.RightSum, 2), (source, submissions.Count));
        Assert.Equal(("AC", 100.0), ($"{submissions[0]!["verdict"]}", (double)submissions[0]!["score"]!));
        Assert.Equal((true, 100.0), ((bool)submissions[1]!["provisional"]!, (double)submissions[1]!["objective"]!));
        string[] shown = [own.Title, "Opened", "Present reason", "Well done", "127.0.0.1", "Half done"];
        Assert.All(shown, word => Assert.Contains(word, text));
        var user = await Site.WithDbAsync(db => db.Users.SingleAsync(row => row.Id == pupil.User.Id));
        string[] forAdmins = ["Unopened", "Withdrawn reason", "Logged in the exam"];
        string[] secrets = ["Hidden data", "For another", "1975508", user.PasswordHash!, user.SecurityStamp!];
        Assert.All([.. secrets, .. forAdmins], word => Assert.DoesNotContain(word, text));

        await admin.PostAsync($"/admin/users?handler=Change&id={user.Id}", ("change", "disable"));
        (text, _) = await DownloadAsync(admin, $"/admin/users/{user.Id}?handler=Data");
        Assert.All([.. shown, .. forAdmins], word => Assert.Contains(word, text));
        Assert.All(secrets, word => Assert.DoesNotContain(word, text));
        Assert.Contains($"Exported the data of {user.UserName}.", (await admin.GetAsync("/admin/audit")).Text);

        Action<Homework> Extend(string title, int days = 0) =>
            homework =>
            {
                (homework.Assignment.Title, homework.OpensAt) = (title, homework.OpensAt.AddDays(days));
                homework.Extensions = [new Extension { UserId = pupil.User.Id, DueAt = homework.DueAt.AddDays(1) }];
            };
    }

    [Fact]
    public async Task A_user_can_download_their_data_only_so_often_and_never_anothers()
    {
        using Visitor learner = await Site.LearnerAsync(),
            teacher = await Site.SignInAsync(await Site.AddTeacherAsync());
        await Site.AddClassAsync(teacher.User, learner.User);
        Assert.Equal(
            HttpStatusCode.Forbidden,
            await teacher.StatusOfAsync($"/admin/users/{learner.User.Id}?handler=Data")
        );
        for (var count = 0; count < Bounds.DataExports.Count; count++)
        {
            Assert.Equal(HttpStatusCode.OK, await learner.StatusOfAsync("/account?handler=Data"));
        }

        Assert.Contains("too often", (await learner.GetAsync("/account?handler=Data")).TextOf(".notice.error"));
    }

    [Fact]
    public async Task After_erasing_no_table_holds_the_person_and_standings_and_marks_are_as_before()
    {
        const string mark = "zyxqw_v";
        using Visitor admin = await Site.AdminAsync(),
            pupil = await Site.SignInAsync(await Site.AddPupilAsync($"Old {mark}", $"first.{mark}"));
        var (user, rival, problem) = (pupil.User, await Site.AddUserAsync(), await Site.AddProblemAsync());
        var own = await Site.AddClassAsync(admin.User, user, rival);
        var homework = await Site.AddHomeworkAsync(own, [problem, await Site.AddProblemAsync()]);
        var blob = Site.AddBlob($"output of {mark}");
        var sent = await Site.AddSubmissionAsync(
            user,
            problem,
            result => result with { Message = mark, Stderr = mark, Output = blob, Picture = blob },
            (submission, judging) =>
                (submission.Source.Text, judging.CompileLog, judging.Warnings, judging.Fault) = (
                    mark,
                    mark,
                    [mark],
                    mark
                )
        );
        await AddContestAsync("icpc", [problem]);
        await PlayAsync(5, user, problem);
        var rivals = await PlayAsync(9, rival, problem);
        await OverrideAsync(homework, user, homework.Assignment.Problems[1].ProblemId, admin.User, $"{mark} was ill");
        await CommentAsync(sent, admin.User, $"Good, {mark}");
        await CommentAsync(rivals, user, $"Says {mark}");
        await LeaveTracesAsync(user, sent, mark, blob);
        await LeaveExamRowsAsync(user, problem, mark, mark);
        await admin.PostAsync($"/admin/users/{user.Id}", ("name", $"second.{mark}"), ("fullName", $"New {mark}"));
        await Site.InScopeAsync(async services =>
        {
            var text = $"Old {mark}, NEW {mark} and xfirst.{mark}y.";
            await services.GetRequiredService<AuditLog>().RecordAsync(null, "test", text);
            return text;
        });
        string[] tables = [$"{Url}/standings?handler=Csv", $"/api/v1/classes/{own.Slug}/gradebook"];
        var (standings, totals) = ((await admin.GetAsync(tables[0])).Body, await TotalsAsync());
        Assert.Equal([0, 20], totals.Order());
        Assert.Equal(16, (await TablesWithAsync(mark)).Count);

        var question = await admin.GetAsync($"/admin/users/{user.Id}?erase=true");
        var name = (await admin.SubmitAsync(question, "#erase")).TextOf("h1");

        Assert.Equal(["AuditEntries"], await TablesWithAsync(mark));
        Assert.Contains($"{name}, {name} and xfirst.{mark}y.", (await admin.GetAsync("/admin/audit")).Text);
        await Site.WithDbAsync(db => db.AuditEntries.Where(row => row.Place == "test").ExecuteDeleteAsync());
        Assert.Empty(await TablesWithAsync(mark));
        Assert.Empty(await TablesWithAsync(blob));
        Assert.Equal(standings.Replace($"second.{mark}", name), (await admin.GetAsync(tables[0])).Body);
        Assert.Equal(totals.Order(), (await TotalsAsync()).Order());
        Assert.Equal("/account/sign-in", (await pupil.GetAsync("/account")).Path);
        Assert.False(await Site.WithDbAsync(db => db.Sessions.AnyAsync(row => row.UserId == user.Id)));
        foreach (var url in new[] { $"/users/{name}", $"/submissions/{sent.Id}", $"/admin/homework/{homework.Id}" })
        {
            Assert.Equal(HttpStatusCode.OK, await admin.StatusOfAsync(url));
        }

        foreach (var change in new[] { "enable", "promote", "reset" })
        {
            var refusal = await admin.PostAsync($"/admin/users?handler=Change&id={user.Id}", ("change", change));
            Assert.Contains("is erased", refusal.Text);
        }

        async Task<List<double>> TotalsAsync()
        {
            using var api = await Site.ApiAsync(admin.User);
            var book = JsonNode.Parse(await api.GetStringAsync(tables[1]))!;
            return [.. book["rows"]!.AsArray().Select(row => (double)row!["total"]!)];
        }
    }

    [Fact]
    public async Task An_account_is_not_erased_while_its_submission_waits_or_by_its_own_admin()
    {
        using var admin = await Site.AdminAsync();
        var user = await Site.AddUserAsync();
        var sent = await Site.AddSubmissionAsync(user, await Site.AddProblemAsync(), null, (submission, judging) =>
            (submission.Language, judging.Status) = ("unoffered", JobStatus.Queued)
        );
        Assert.Contains("still being judged", (await admin.PostAsync($"/admin/users/{user.Id}?handler=Erase")).Text);
        await Site.RejudgeAsync(sent, result => result);
        Assert.Contains(
            "your own account",
            (await admin.PostAsync($"/admin/users/{admin.User.Id}?handler=Erase")).Text
        );
        Assert.True(await Site.SignsInAsync(user.UserName!, RunningSite.Password));
    }

    private static async Task<string[]> ReadAsync(Visitor reader, string[] urls) =>
        await Task.WhenAll(urls.Select(async url => (await reader.GetAsync(url)).Find("main").InnerHtml));

    /// <returns>The JSON, and the first source that it names.</returns>
    private static async Task<(string Json, string Source)> DownloadAsync(Visitor reader, string url)
    {
        using var zip = new ZipArchive(new MemoryStream(await reader.Http.GetByteArrayAsync(url)));
        var json = Read("data.json");
        return (json, Read($"{JsonNode.Parse(json)!["submissions"]![0]!["files"]![0]}"));

        string Read(string name)
        {
            using var entry = new StreamReader(zip.GetEntry(name)!.Open());
            return entry.ReadToEnd();
        }
    }

    private Task<Comment> CommentAsync(Submission submission, User author, string text) =>
        Site.AddRowAsync(
            new Comment
            {
                SubmissionId = submission.Id,
                AuthorId = author.Id,
                Text = text,
            }
        );

    private Task<MarkOverride> OverrideAsync(
        Homework homework,
        User pupil,
        Problem problem,
        User author,
        string reason
    ) => OverrideAsync(homework, pupil, problem.Id, author, reason);

    private Task<MarkOverride> OverrideAsync(
        Homework homework,
        User pupil,
        int problemId,
        User author,
        string reason
    ) =>
        Site.AddRowAsync(
            new MarkOverride
            {
                HomeworkId = homework.Id,
                UserId = pupil.Id,
                ProblemId = problemId,
                Points = 10,
                Reason = reason,
                AuthorId = author.Id,
            }
        );

    private async Task LeaveExamRowsAsync(User user, Problem problem, string draft, string logged)
    {
        await Site.AddRowAsync(
            new ExamSeat
            {
                ContestId = Contest.Id,
                UserId = user.Id,
                Address = logged,
            }
        );
        await Site.AddRowAsync(
            new ExamEvent
            {
                ContestId = Contest.Id,
                UserId = user.Id,
                Path = logged,
            }
        );
        await Site.AddRowAsync(
            new ExamDraft
            {
                ContestId = Contest.Id,
                UserId = user.Id,
                ProblemId = problem.Id,
                Language = "c",
                Source = draft,
            }
        );
    }

    /// <summary>Puts the mark, or the blob, into each further table that can hold something of a user.</summary>
    private async Task LeaveTracesAsync(User user, Submission sent, string mark, string blob)
    {
        await Site.InScopeAsync(services => services.GetRequiredService<ApiTokens>().AddAsync(user.Id, mark));
        await Site.AddRowAsync(
            new IdentityUserLogin<int>
            {
                UserId = user.Id,
                LoginProvider = "school",
                ProviderKey = mark,
            }
        );
        await Site.AddRowAsync(
            new Tryout
            {
                UserId = user.Id,
                ProblemId = sent.ProblemId,
                RevisionId = sent.Judging!.RevisionId,
                Language = "c",
                Source = mark,
                Status = JobStatus.Done,
                ExpiresAt = Start.AddDays(1),
            }
        );
        var participant = await Site.InScopeAsync(services =>
            services.GetRequiredService<Roster>().JoinAsync(Contest.Id, user.Id)
        );
        await Site.AddRowAsync(
            new Clarification
            {
                ContestId = Contest.Id,
                ParticipantId = participant.Id,
                Question = mark,
                Answer = mark,
            }
        );
        var trial = new Trial(Verdict.WA) { Output = blob };
        var reports = new Dictionary<string, string>
        {
            ["gallery"] = new Gallery(1, [new("small", participant.Id, sent.Id, 1) { Picture = blob }]).ToJson(),
            ["mistakes"] = new MistakeInputs(1)
            {
                Found = [new("", "", 0, null) { Trials = { [sent.Id] = trial } }],
            }.ToJson(),
        };
        foreach (var (kind, report) in reports)
        {
            await Site.AddRowAsync(
                new GeneralJob
                {
                    Kind = kind,
                    ProblemId = sent.ProblemId,
                    Status = JobStatus.Done,
                    ReportJson = report,
                }
            );
        }
    }

    /// <summary>The tables in which some cell holds the text, in any letter case. Receipts are encrypted.</summary>
    private Task<List<string>> TablesWithAsync(string text) =>
        Site.WithDbAsync(async db =>
        {
            List<string> found = [];
            await db.Database.OpenConnectionAsync();
            foreach (
                var table in db.Model.GetRelationalModel().Tables.Where(table => table.Name != nameof(db.Receipts))
            )
            {
                await using var command = db.Database.GetDbConnection().CreateCommand();
                command.CommandText = $"SELECT * FROM \"{table.Name}\"";
                await using var reader = await command.ExecuteReaderAsync();
                var cells = new StringBuilder();
                for (var values = new object[reader.FieldCount]; await reader.ReadAsync(); )
                {
                    reader.GetValues(values);
                    cells.AppendJoin(
                        '\t',
                        values.Select(value => value is string[] list ? string.Concat(list) : value)
                    );
                }

                if (cells.ToString().Contains(text, StringComparison.OrdinalIgnoreCase))
                {
                    found.Add(table.Name);
                }
            }

            return found;
        });
}
