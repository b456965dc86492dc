using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Contests;

/// <summary>Creates a contest from its YAML file, all or nothing. Every complaint names its line.</summary>
public sealed class ContestFile(JudgeDb db, ContestEditor contestEditor, Roster roster)
{
    public Task<Contest> AddAsync(YamlValue file) =>
        db.InTransactionAsync(async () =>
        {
            var plan = await ReadPlanAsync(file);
            foreach (var (key, message) in plan.Faults())
            {
                throw file[key].Error(message);
            }

            var contest = await AtAsync(file["slug"], () => contestEditor.AddAsync(plan));
            foreach (var item in file.Optional("participants")?.AsList() ?? [])
            {
                var participant = ReadParticipant(item);
                await AtAsync(item, () => roster.AddAsync(contest.Id, participant));
            }

            return contest;
        });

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

    private static TimeSpan ReadLength(YamlValue value) =>
        Moments.ParseLength(value.AsText()) ?? throw value.Error($"'{value.AsText()}' is not {Moments.LengthRule}.");

    private static async Task<T> AtAsync<T>(YamlValue place, Func<Task<T>> step)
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
            "shareSource"
        );
        var rules = file["rules"]
            .AsChoice(("icpc", ContestRules.Icpc), ("ioi", ContestRules.Ioi), ("challenge", ContestRules.Challenge));
        var scoring = file.Optional("scoring");
        if (scoring is not null && rules != ContestRules.Ioi)
        {
            throw scoring.Error("'scoring' is an option of the ioi rules. Remove it, or change the rules.");
        }

        var start = Moments.ParseZoned(file["start"].AsText())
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
            var (_, defaults) = await AtAsync(item, () => contestEditor.FindProblemAsync(slug));
            problems.Add(new ProblemPlan(slug, item.IsMap ? defaults.With(item) : defaults));
        }

        return new ContestPlan(file["slug"].AsText(), file["title"].AsText(), rules, start, duration, freeze, problems)
        {
            Description = file.Optional("description")?.AsText() ?? "",
            Scoring = scoring?.AsChoice(
                ("subtasks", IoiScoring.BestSubtasks),
                ("best", IoiScoring.BestSubmission),
                ("last", IoiScoring.LastSubmission)
            ) ?? default,
            IsOpen = file.Optional("open")?.AsBoolean() ?? file.Optional("participants") is null,
            SharesSource = file.Optional("shareSource")?.AsBoolean() ?? false,
        };
    }
}
