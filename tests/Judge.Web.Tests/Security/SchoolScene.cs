using Judge.App.Contests;
using Judge.App.Operations;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Entities;
using Judge.Web.Tests.Admin.Problems;
using Judge.Web.Tests.Similarity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Security;

/// <summary>
/// Two teachers with a class each. All that is secret is the first one's, and has a name that starts with "Secret".
/// The classmate is in both classes, so the second teacher may read some of their work but not all.
/// </summary>
internal sealed record SchoolScene(Dictionary<string, User?> People, ILookup<string, string> Values)
{
    public const string Markup = "\"'></pre></textarea><u id=injected>";

    public const string Visitor = "visitor",
        Teacher = "teacher",
        Pupil = "pupil",
        Classmate = "classmate",
        OtherTeacher = "other teacher",
        OtherPupil = "other's pupil";

    /// <summary>Each secret, and who must find it somewhere. Nobody else may find it anywhere.</summary>
    public static Dictionary<string, string[]> SecretsUnder(PrivacySettings site)
    {
        string[] users = [Teacher, Pupil, Classmate, OtherTeacher, OtherPupil];
        string[] readers = site.RequiresSignIn ? users : [.. users, Visitor];
        string[] Unless(params string[] ifPrivate) => site.HasPrivateResults ? ifPrivate : readers;
        return new()
        {
            ["OpenTitle"] = readers,
            ["SecretOpenInput"] = [],
            ["SecretOpenAnswer"] = [],
            ["SecretOpenMessage"] = [],
            ["SecretOpenSolution"] = [],
            ["SecretHomeworkStatement"] = [Teacher, Pupil, Classmate],
            ["SecretHomeworkInput"] = [Teacher],
            ["SecretHomeworkMessage"] = [Teacher],
            ["SecretHomeworkTitle"] = [Teacher, Pupil, Classmate],
            ["SecretClassTitle"] = [Teacher, Pupil, Classmate],
            ["SecretNextTitle"] = [Teacher],
            ["SecretNextStatement"] = [Teacher],
            ["SecretExamStatement"] = [Teacher, Pupil, Classmate],
            ["SecretUpload"] = [Teacher],
            ["SecretPupilName"] = Unless(Teacher, Pupil),
            ["SecretPupilFullName"] = [Teacher, Pupil],
            ["SecretPupilSource"] = [Teacher, Pupil],
            ["SecretPupilExamSource"] = [Teacher, Pupil],
            ["SecretComment"] = [Teacher, Pupil],
            ["SecretReason"] = [Teacher, Pupil],
            ["SecretMarker"] = [Teacher],
            ["SecretMateOpenSource"] = [Teacher, Classmate, OtherTeacher],
            ["SecretMateHomeworkSource"] = [Teacher, Classmate],
            ["SecretMateExamSource"] = [Teacher, Classmate],
            ["SecretPublicRival"] = Unless(Teacher),
            ["SecretSharedRival"] = [Teacher, Classmate],
            ["SecretPrivateRival"] = [Teacher],
            ["SecretStrangerName"] = Unless(),
            ["SecretStrangerSource"] = [],
            ["SecretAuditEntry"] = [],
        };
    }

    public static async Task<SchoolScene> AddAsync(RunningSite site, DateTimeOffset now)
    {
        var (teacher, other) = (await site.AddTeacherAsync(), await site.AddTeacherAsync());
        var pupil = await site.AddPupilAsync("SecretPupilFullName" + Markup, "SecretPupilName");
        var (mate, otherPupil) = (await site.AddPupilAsync(Markup), await site.AddPupilAsync(Markup));
        var (open, set, next, exam) = (
            await AddProblemAsync(site, "Open", owner: null),
            await AddProblemAsync(site, "Homework", teacher),
            await AddProblemAsync(site, "Next", teacher),
            await AddProblemAsync(site, "Exam", teacher)
        );
        var own = await site.AddRowAsync(new SchoolClass { Slug = "class-own", Title = "SecretClassTitle" + Markup });
        await site.AddRowAsync(
            new StaffMember
            {
                UserId = teacher.Id,
                ClassId = own.Id,
                IsOwner = true,
            }
        );
        await site.AddRowAsync(new Enrolment { ClassId = own.Id, UserId = pupil.Id });
        await site.AddRowAsync(new Enrolment { ClassId = own.Id, UserId = mate.Id });
        var others = await site.AddClassAsync(other, otherPupil, mate);
        var homework = await site.AddHomeworkAsync(own, [open, set], row =>
            (row.Assignment.Title, row.Assignment.Description) = ("SecretHomeworkTitle" + Markup, Markup)
        );
        var later = await site.AddHomeworkAsync(own, [next], row =>
            (row.Assignment.Title, row.OpensAt) = ("SecretNextTitle", now.AddDays(1))
        );
        var othersHomework = await site.AddHomeworkAsync(others, [open]);

        List<Submission> sent =
        [
            await SubmitAsync(site, pupil, open, $"{Programs.Graph}// SecretPupilSource"),
            await SubmitAsync(site, mate, open, $"{Programs.Graph}// SecretMateOpenSource"),
            await SubmitAsync(site, mate, set, "SecretMateHomeworkSource"),
            await SubmitAsync(site, await site.AddUserAsync("SecretStrangerName"), open, "SecretStrangerSource"),
        ];
        var comment = await site.AddRowAsync(
            new Comment
            {
                SubmissionId = sent[0].Id,
                AuthorId = teacher.Id,
                Line = 1,
                Text = "SecretComment" + Markup,
                At = now,
            }
        );
        await site.AddRowAsync(new UnreadComment { UserId = pupil.Id, CommentId = comment.Id });
        await site.AddRowAsync(
            new MarkOverride
            {
                HomeworkId = homework.Id,
                UserId = pupil.Id,
                ProblemId = open.Id,
                Points = 3,
                Reason = "SecretReason" + Markup,
                AuthorId = teacher.Id,
            }
        );
        await site.AddRowAsync(new AuditEntry { Place = "/admin", Text = "SecretAuditEntry" });

        foreach (
            var (results, rival, insider, source) in new (string, string, User?, string)[]
            {
                ("public", "SecretPublicRival", null, ""),
                ("participants", "SecretSharedRival", mate, "SecretMateExamSource"),
                ("private", "SecretPrivateRival", pupil, "SecretPupilExamSource"),
            }
        )
        {
            var contest = await AddContestAsync(site, results, results, exam, now);
            await site.GiveAsync(teacher, contest);
            foreach (var user in new[] { await site.AddUserAsync(rival), insider }.OfType<User>())
            {
                var participant = await site.InScopeAsync(services =>
                    services.GetRequiredService<Roster>().AddAsync(contest.Id, new([user.UserName!]))
                );
                sent.Add(await SubmitAsync(site, user, exam, user == insider ? source : "", participant));
            }
        }

        // The other teacher's own pages must not open the first one's things by their ids either.
        var othersProblem = await site.AddProblemAsync(isPublic: false);
        othersProblem.Slug = "sum-other";
        await site.WithDbAsync(db =>
            db.Problems.Where(row => row.Id == othersProblem.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Slug, "sum-other"))
        );
        await site.GiveAsync(other, othersProblem);
        await site.GiveAsync(other, await AddContestAsync(site, "other", "public", othersProblem, now));

        using var author = await site.SignInAsync(teacher);
        await AddSimilarityAsync(site, author, sent, homework.Id, open);
        var upload = await author.DropAsync("/admin/problems/new", Editing.File("SecretUpload/1.in", "1"));
        (string Parameter, object Value)[] values =
        [
            .. new[] { open, set, next, exam }.SelectMany(one =>
                new (string, object)[] { ("slug", one.Slug), ("problem", one.Slug) }
            ),
            .. new[] { own.Slug, others.Slug, "cup-public", "cup-participants", "cup-private", "cup-other" }.Select(
                slug => ("slug", (object)slug)
            ),
            .. sent.Select(row => row.Id)
                .Union([homework.Id, later.Id, othersHomework.Id, long.Parse(upload.Path.Split('/')[^1])])
                .Select(id => ("id", (object)id)),
            ("slug", othersProblem.Slug),
            ("collection", "teams"),
            ("userId", pupil.Id),
            ("name", pupil.UserName!),
            ("name", "SecretStrangerName"),
            ("kind", "samples"),
            ("documentName", "v1"),
        ];
        return new(
            new()
            {
                [Visitor] = null,
                [OtherPupil] = otherPupil,
                [OtherTeacher] = other,
                [Classmate] = mate,
                [Pupil] = pupil,
                [Teacher] = teacher,
            },
            values.ToLookup(pair => pair.Parameter, pair => $"{pair.Value}")
        );
    }

    /// <summary>The first two submissions are alike, and a former colleague of the teacher has marked them.</summary>
    private static async Task AddSimilarityAsync(
        RunningSite site,
        Visitor teacher,
        List<Submission> sent,
        int homeworkId,
        Problem problem
    )
    {
        await teacher.AskAsync($"/admin/homework/{homeworkId}/similarity");
        await teacher.AskAsync($"/admin/similarity/{problem.Slug}");
        await teacher.AskAsync("/admin/contests/cup-private/similarity");
        await site.DoStepAsync();
        await site.DoStepAsync();
        await site.AddRowAsync(
            new SimilarityMark
            {
                FirstId = sent[0].Id,
                SecondId = sent[1].Id,
                UpTo = sent[1].Id,
                State = PairState.Seen,
                AuthorId = (await site.AddUserAsync("SecretMarker")).Id,
            }
        );
    }

    private static Task<Contest> AddContestAsync(
        RunningSite site,
        string name,
        string results,
        Problem problem,
        DateTimeOffset start
    )
    {
        var yaml =
            $"slug: cup-{name}\ntitle: Cup\nrules: ioi\nstart: {start:s}Z\nduration: '2:00'\n"
            + $"problems: [{problem.Slug}]\nparticipants: []\nresults: {results}";
        return site.InScopeAsync(services =>
            services.GetRequiredService<ContestFile>().AddAsync(YamlValue.Parse(yaml, "cup.yaml"))
        );
    }

    /// <param name="owner">Null makes it public, and nobody's.</param>
    private static async Task<Problem> AddProblemAsync(RunningSite site, string name, User? owner)
    {
        var problem = await site.AddProblemAsync(
            sum =>
                sum with
                {
                    Title = $"{name}Title{Markup}",
                    Statements = [new("en", owner is null ? Markup : $"Secret{name}Statement")],
                    Tests =
                    [
                        sum.Tests[0],
                        new("hidden", site.AddBlob($"Secret{name}Input"), site.AddBlob($"Secret{name}Answer")),
                    ],
                    Groups =
                    [
                        new Group
                        {
                            Name = "1",
                            Points = 100,
                            Tests = ["hidden"],
                        },
                    ],
                    JurySolutions = [new("right.c", "c", $"Secret{name}Solution", new(Verdict.AC))],
                },
            isPublic: owner is null
        );
        await (owner is null ? Task.CompletedTask : site.GiveAsync(owner, problem));
        return problem;
    }

    private static Task<Submission> SubmitAsync(
        RunningSite site,
        User user,
        Problem problem,
        string source,
        Participant? participant = null
    ) =>
        site.AddSubmissionAsync(
            user,
            problem,
            test =>
                test.Test == "hidden"
                    ? test with
                    {
                        Verdict = Verdict.WA,
                        Message = $"Secret{problem.Title.Split("Title")[0]}Message",
                    }
                    : test,
            (row, _) =>
                (row.Source.Text, row.ContestId, row.ParticipantId) = (
                    source + Markup,
                    participant?.ContestId,
                    participant?.Id
                )
        );
}
