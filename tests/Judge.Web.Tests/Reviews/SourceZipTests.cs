using System.IO.Compression;
using System.Net;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.Web.Tests.Reviews;

public sealed class SourceZipTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Zip_of_a_homework_has_every_attempt_of_its_pupils_under_safe_names_and_an_index()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "=../Žika: \"Z\"", "", "Gone");
        var (slug, zika, nameless) = (room.Problem.Slug, room.Pupils[0], room.Pupils[1]);
        List<Submission> attempts = [];

        // They are more than one query reads.
        while (attempts.Count < 53)
        {
            attempts.Add(
                await Site.AddSubmissionAsync(zika, room.Problem, Seeding.Failing("large"), (row, _) =>
                    (row.Language, row.Source.Text) = ("python", $"print('ž', {attempts.Count})\n")
                )
            );
        }

        var sent = new SubmittedOutputs(new Dictionary<string, string> { ["a"] = Site.AddBlob("1"), ["A"] = Site.AddBlob("2") });
        var outputs = await Site.AddSubmissionAsync(nameless, room.Problem, null, (row, _) =>
            (row.Language, row.Source.Text) = (SubmittedOutputs.Language, sent.ToText())
        );
        await Site.AddSubmissionAsync(room.Pupils[2], room.Problem);
        await Site.WithDbAsync(db =>
            db.Users.Where(row => row.Id == room.Pupils[2].Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.IsErased, true))
        );
        await Site.AddSubmissionAsync(await Site.AddUserAsync(), room.Problem);
        await Site.AddSubmissionAsync(zika, await Site.AddProblemAsync());

        var files = await DownloadAsync(room.Teacher, $"{room.Url}/sources.zip");

        var folder = $"_.._Žika_ _Z_ ({zika.UserName})";
        Assert.Equal(
            [
                .. attempts.Select((row, index) => ($"{folder}/{slug}-{row.Id}-WA.py", $"print('ž', {index})\n")),
                ($"{nameless.UserName}/{slug}-{outputs.Id}-AC/a.out", "1"),
                ($"{nameless.UserName}/{slug}-{outputs.Id}-AC/A 2.out", "2"),
            ],
            files[..^1]
        );
        var index = files[^1].Text.Split("\r\n")[..^1];
        Assert.Equal(("index.csv", 56), (files[^1].Name, index.Length));
        Assert.Equal(
            $""""{attempts[0].Id},{zika.UserName},"'=../Žika: ""Z""",{slug},python,{attempts[0].SubmittedAt:yyyy-MM-dd HH:mm:ss},WA,{files[0].Name},"""",
            index[1]
        );
        Assert.EndsWith(",AC,,Erased", index[^1]);
        using var other = await Site.SignInAsync(await Site.AddTeacherAsync());
        Assert.Equal(HttpStatusCode.NotFound, await other.StatusOfAsync($"{room.Url}/sources.zip"));
    }

    [Fact]
    public async Task Zip_of_a_contest_is_for_its_jury_and_has_a_folder_for_each_participant_but_no_full_name()
    {
        using var room = await Classroom.AddAsync(Site, await Site.AddProblemAsync(), "Ana Secret", "Bo Secret");
        var contest = await room.StartContestAsync();
        var team = await room.AddTeamAsync(contest, @"..\NUL");
        var (ana, bo) = (await SubmitAsync(0, team.Id), await SubmitAsync(1, null));
        await Site.AddSubmissionAsync(room.Pupils[0], room.Problem);
        var url = $"/admin/contests/{contest.Slug}/sources.zip";
        Assert.Contains(await room.Teacher.StatusOfAsync(url), new[] { HttpStatusCode.Forbidden, HttpStatusCode.NotFound });
        await Site.GiveAsync(room.Teacher.User, contest);

        var files = await DownloadAsync(room.Teacher, url);

        Assert.Equal(
            [
                $"_NUL (team {team.Id})/{room.Problem.Slug}-{ana.Id}-AC.c",
                $"{room.Pupils[1].UserName} (upsolving)/{room.Problem.Slug}-{bo.Id}-AC.c",
                "index.csv",
            ],
            files.Select(file => file.Name)
        );
        Assert.DoesNotContain("Secret", files[^1].Text);

        Task<Submission> SubmitAsync(int pupil, int? participant) =>
            Site.AddSubmissionAsync(room.Pupils[pupil], room.Problem, null, (row, _) =>
                (row.ContestId, row.ParticipantId) = (contest.Id, participant)
            );
    }

    private static async Task<(string Name, string Text)[]> DownloadAsync(Visitor reader, string url)
    {
        using var zip = new ZipArchive(new MemoryStream(await reader.Http.GetByteArrayAsync(url)));
        return [.. zip.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd()))];
    }
}
