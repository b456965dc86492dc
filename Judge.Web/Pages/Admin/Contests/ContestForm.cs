using System.Globalization;
using Judge.App.Contests;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Core.Standings;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>A contest's settings as they were typed, so that a refused form comes back whole.</summary>
internal sealed class ContestForm
{
    private static readonly string[] StartFormats = ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd'T'HH:mm:ss"];

    public static IReadOnlyList<(
        string Value,
        string Words,
        ContestRules Rules,
        IoiScoring Scoring
    )> RuleChoices { get; } =
    [
        ("icpc", "ICPC: problems solved, then penalty", ContestRules.Icpc, default),
        ("ioi", "IOI: the best score on each subtask", ContestRules.Ioi, IoiScoring.BestSubtasks),
        ("ioi-best", "IOI: the best whole submission", ContestRules.Ioi, IoiScoring.BestSubmission),
        ("ioi-last", "IOI: the last submission", ContestRules.Ioi, IoiScoring.LastSubmission),
        ("challenge", "Challenge: raw values, relative to the best", ContestRules.Challenge, default),
    ];

    public static IReadOnlyList<string> Zones { get; } =
    [
        "UTC",
        .. TimeZoneInfo
            .GetSystemTimeZones(skipSorting: true)
            .Select(zone => zone.Id)
            .Where(id => id != "UTC")
            .Order(StringComparer.Ordinal),
    ];

    public string? Title { get; set; }

    public string? Slug { get; set; }

    public string? Description { get; set; }

    public string? Rules { get; set; }

    /// <summary>What the clocks of <see cref="Zone"/> show at the start.</summary>
    public string? Start { get; set; }

    public string? Zone { get; set; }

    public string? Duration { get; set; }

    public string? Freeze { get; set; }

    public bool IsOpen { get; set; }

    public bool SharesSource { get; set; }

    public List<ProblemRow> Problems { get; set; } = [];

    public static ContestForm Of(Contest contest, IEnumerable<ProblemRow> problems) =>
        new()
        {
            Title = contest.Title,
            Slug = contest.Slug,
            Description = contest.Description,
            Rules = RuleChoices
                .First(choice =>
                    choice.Rules == contest.Rules
                    && (contest.Rules != ContestRules.Ioi || choice.Scoring == contest.Scoring)
                )
                .Value,
            Start = contest.Start.UtcDateTime.ToString(StartFormats[contest.Start.Second == 0 ? 0 : 1]),
            Zone = "UTC",
            Duration = Moments.Format(contest.Duration),
            Freeze = contest.FreezeAt is { } freeze ? Moments.Format(contest.End - freeze) : null,
            IsOpen = contest.IsOpen,
            SharesSource = contest.SharesSource,
            Problems = [.. problems],
        };

    /// <summary>Null when the field was left empty.</summary>
    public static TimeSpan? ReadLength(string? text, string field) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : Moments.ParseLength(text)
                ?? throw new BadInputException($"Give the {field} in {Moments.LengthRule}, not as '{text}'.");

    public async Task<ContestPlan> ToPlanAsync(ContestEditor contestEditor)
    {
        if (RuleChoices.FirstOrDefault(choice => choice.Value == Rules) is not (not null, _, var rules, var scoring))
        {
            throw new BadInputException("Choose the rules.");
        }

        var start = DateTime.TryParseExact(
            Start,
            StartFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var wallTime
        )
            ? Moments.InZone(wallTime, Zone)
            : throw new BadInputException("Give the start as a date and a time of day, such as 2027-03-01T09:00.");
        List<ProblemPlan> problems = [];
        foreach (var row in Problems.Where(row => !string.IsNullOrEmpty(row.Slug)))
        {
            problems.Add(
                new ProblemPlan(row.Slug!, row.ToTerms((await contestEditor.FindProblemAsync(row.Slug!)).Defaults))
            );
        }

        return new ContestPlan(
            Slug?.Trim() ?? "",
            Title ?? "",
            rules,
            start,
            ReadLength(Duration, "length") ?? TimeSpan.Zero,
            ReadLength(Freeze, "freeze"),
            problems
        )
        {
            Description = Description ?? "",
            Scoring = scoring,
            IsOpen = IsOpen,
            SharesSource = SharesSource,
        };
    }
}

/// <summary>
/// One problem of the form. An empty term stands for the problem's own default, and "off" for no limit.
/// </summary>
internal sealed class ProblemRow
{
    public string? Slug { get; set; }

    public string? Tests { get; set; }

    public string? Cases { get; set; }

    public string? Cap { get; set; }

    public static ProblemRow Of(string slug, ContestTerms terms, ContestTerms defaults) =>
        new()
        {
            Slug = slug,
            Tests = Show(terms.ProvisionalTests, defaults.ProvisionalTests),
            Cases = Show(terms.ProvisionalCases, defaults.ProvisionalCases),
            Cap = Show(terms.MaxSubmissions, defaults.MaxSubmissions),
        };

    public ContestTerms ToTerms(ContestTerms defaults) =>
        new()
        {
            ProvisionalTests = Read(Tests, defaults.ProvisionalTests),
            ProvisionalCases = Read(Cases, defaults.ProvisionalCases),
            MaxSubmissions = Read(Cap, defaults.MaxSubmissions),
        };

    private static string? Show(int? value, int? usual) =>
        value == usual ? null : value?.ToString() ?? ContestTerms.Off;

    private int? Read(string? text, int? usual) =>
        string.IsNullOrWhiteSpace(text) ? usual
        : text.Trim().Equals(ContestTerms.Off, StringComparison.OrdinalIgnoreCase) ? null
        : int.TryParse(text, out var number) && number is >= 1 and <= ContestTerms.Largest ? number
        : throw new BadInputException(
            $"'{text}' in the row of {Slug} must be a whole number from 1, or the word {ContestTerms.Off}."
        );
}
