using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Contests;

/// <summary>Creates a contest from its YAML file, all or nothing. Every error names its line.</summary>
public sealed class ContestFile(JudgeDb db, ContestEditor contestEditor, Roster roster)
{
    /// <param name="consent">
    /// Gets all that the new contest publishes at once. Null agrees to it, since there is nobody to ask.
    /// </param>
    public Task<Contest> AddAsync(YamlValue file, Consent? consent = null) =>
        db.GuardPublicationAsync(contestId: null, consent ?? (_ => true), async () =>
        {
            var plan = await ReadPlanAsync(file);
            foreach (var (key, message) in plan.Faults())
            {
                throw file[key].Error(message);
            }

            // Only the whole file's outcome needs consent: extra time may hide again what this step alone releases.
            var contest = await ReportingAtAsync(file["slug"], () => contestEditor.AddAsync(plan, _ => true));
            foreach (var item in file.Optional("participants")?.AsList() ?? [])
            {
                var participant = ReadParticipant(item);
                await ReportingAtAsync(item, () => roster.AddAsync(contest.Id, participant));
            }

            // Classes come last, so that a pupil who is listed keeps their team or their extra time.
            foreach (var item in file.Optional("classes")?.AsList() ?? [])
            {
                var slug = item.AsText();
                var given = await db.Classes.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug)
                    ?? throw item.Error($"There is no class '{slug}'.");
                await ReportingAtAsync(item, () => roster.AddClassAsync(contest.Id, given));
            }

            return contest;
        });

    private static ContestRule ReadRule(YamlValue file)
    {
        var byName = ContestRules.All.GroupBy(rule => rule.Name).ToList();
        var options = file["rules"].AsChoice([.. byName.Select(rules => (rules.Key, rules.ToList()))]);
        if (file.Optional("scoring") is not { } scoring)
        {
            return options[0];
        }

        if (options[0].ScoringName is null)
        {
            var names = byName.Where(rules => rules.First().ScoringName is not null).Select(rules => rules.Key);
            throw scoring.Error(
                $"'scoring' is an option of the {string.Join(" and ", names)} rules. Remove it, or change the rules."
            );
        }

        return scoring.AsChoice([.. options.Select(rule => (rule.ScoringName!, rule))]);
    }

    private static ParticipantPlan ReadParticipant(YamlValue item)
    {
        if (!item.IsMap)
        {
            return new ParticipantPlan([item.AsText()]);
        }

        var extra = item.Optional("extraTime") is { } value ? ReadLength(value) : TimeSpan.Zero;
        return item.Optional("team") is { } team
            ? new ParticipantPlan(
                item.WithKeys("team", "members", "extraTime")["members"].AsTexts(),
                team.AsText(),
                extra
            )
            : new ParticipantPlan([item.WithKeys("user", "team", "extraTime")["user"].AsText()], null, extra);
    }

    private static ExamRules ReadExam(YamlValue exam)
    {
        if (!exam.IsMap)
        {
            return new ExamRules(exam.AsBoolean());
        }

        exam.WithKeys("addresses", "oneBrowser", "window");
        return new ExamRules(IsOn: true)
        {
            Addresses = exam.Optional("addresses") is { } addresses
                ? ReadAddresses(addresses)
                : AddressRanges.Parse(""),
            IsOneBrowser = exam.Optional("oneBrowser")?.AsBoolean() ?? false,
            Window = exam.Optional("window") is { } window ? ReadLength(window) : null,
        };
    }

    private static AddressRanges ReadAddresses(YamlValue value)
    {
        var text = value.IsList ? string.Join(',', value.AsTexts()) : value.AsText();
        try
        {
            return AddressRanges.Parse(text);
        }
        catch (BadInputException error)
        {
            throw value.Error(error.Message);
        }
    }

    private static TimeSpan ReadLength(YamlValue value) =>
        ContestTimes.ParseLength(value.AsText())
        ?? throw value.Error($"'{value.AsText()}' is not {ContestTimes.LengthRule}.");

    /// <summary>Runs a step, and reports its refusal at a line of the file.</summary>
    private static async Task<T> ReportingAtAsync<T>(YamlValue place, Func<Task<T>> step)
    {
        try
        {
            return await step();
        }
        catch (BadInputException error)
        {
            throw place.Error(error.Message);
        }
    }

    private async Task<ContestPlan> ReadPlanAsync(YamlValue file)
    {
        file.WithKeys(
            "slug",
            "title",
            "description",
            "rules",
            "scoring",
            "start",
            "duration",
            "freeze",
            "problems",
            "participants",
            "open",
            "shareSource",
            "release",
            "results",
            "classes",
            "exam"
        );
        var rule = ReadRule(file);
        var start = ContestTimes.ParseZoned(file["start"].AsText())
            ?? throw file["start"]
                .Error(
                    "'start' must be a date and time with its zone, "
                        + "such as 2027-03-01T09:00:00Z or 2027-03-01T10:00:00+01:00."
                );
        var (duration, freeze) = (
            ReadLength(file["duration"]),
            file.Optional("freeze") is { } last ? ReadLength(last) : (TimeSpan?)null
        );
        List<ProblemPlan> problems = [];
        foreach (var item in file["problems"].AsList())
        {
            var slug = (item.IsMap ? item.WithKeys(["problem", .. ContestTerms.Keys])["problem"] : item).AsText();
            var (_, defaults) = await ReportingAtAsync(item, () => contestEditor.FindProblemAsync(slug));
            problems.Add(new ProblemPlan(slug, item.IsMap ? defaults.With(item) : defaults));
        }

        return new ContestPlan(file["slug"].AsText(), file["title"].AsText(), rule, start, duration, freeze, problems)
        {
            Description = file.Optional("description")?.AsText() ?? "",
            IsOpen = file.Optional("open")?.AsBoolean()
                ?? (file.Optional("participants") ?? file.Optional("classes")) is null,
            SharesSource = file.Optional("shareSource")?.AsBoolean() ?? false,
            Releases = file.Optional("release")?.AsBoolean(),
            Results = file.Optional("results")?.AsChoice(ResultsAudiences.All),
            Exam = file.Optional("exam") is { } exam ? ReadExam(exam) : null,
        };
    }
}
