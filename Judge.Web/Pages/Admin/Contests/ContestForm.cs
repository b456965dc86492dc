using System.Globalization;
using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Entities;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>
/// A contest's settings. The fields are bound as text, so that a refused form shows again what was typed.
/// </summary>
internal sealed class ContestForm
{
    private static readonly string[] StartFormats = ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd'T'HH:mm:ss"];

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

    /// <summary>The start, as a local time in <see cref="Zone"/>.</summary>
    public string? Start { get; set; }

    public string? Zone { get; set; }

    public string? Duration { get; set; }

    public string? Freeze { get; set; }

    public bool IsOpen { get; set; }

    public bool SharesSource { get; set; }

    /// <summary>Whether nobody typed the start, so that the browser may show it in its own zone.</summary>
    public bool IsStartProposed { get; set; }

    /// <summary>"true" or "false". A script may leave it out, which changes nothing.</summary>
    public string? Release { get; set; }

    /// <summary>A word of <see cref="ResultsAudiences"/>. A script may leave it out, which changes nothing.</summary>
    public string? Results { get; set; }

    /// <summary>
    /// Whether the form has the four fields below. A script may leave them out, which changes nothing.
    /// </summary>
    public bool HasExamFields { get; set; }

    public bool IsExam { get; set; }

    public string? Addresses { get; set; }

    public bool IsOneBrowser { get; set; }

    public string? Window { get; set; }

    public List<ProblemRow> Problems { get; set; } = [];

    public static ContestForm Of(Contest contest, IEnumerable<ProblemRow> problems) =>
        new()
        {
            Title = contest.Title,
            Slug = contest.Slug,
            Description = contest.Description,
            Rules = contest.Rule.FormValue,
            Start = FormatStart(contest.Start),
            Zone = "UTC",
            Duration = ContestTimes.Format(contest.Duration),
            Freeze = contest.FreezeLength is { } freeze ? ContestTimes.Format(freeze) : null,
            IsOpen = contest.IsOpen,
            SharesSource = contest.SharesSource,
            IsStartProposed = true,
            Release = contest.KeepsProblemsHidden ? "false" : "true",
            Results = contest.Results.InWords(),
            IsExam = contest.IsExam,
            Addresses = contest.ExamAddresses,
            IsOneBrowser = contest.IsOneBrowser,
            Window = contest.Window is { } window ? ContestTimes.Format(window) : null,
            Problems = [.. problems],
        };

    public static ContestForm Of(ContestPlan plan) =>
        new()
        {
            Title = plan.Title,
            Slug = plan.Slug,
            Rules = plan.Rule.FormValue,
            Start = FormatStart(plan.Start),
            Zone = "UTC",
            Duration = ContestTimes.Format(plan.Duration),
            Freeze = plan.Freeze is { Ticks: > 0 } freeze ? ContestTimes.Format(freeze) : null,
            IsOpen = plan.IsOpen,
            IsStartProposed = true,
            Release = plan.Releases == false ? "false" : "true",
            Problems = [.. plan.Problems.Select(problem => new ProblemRow { Slug = problem.Slug })],
        };

    /// <summary>Null when the field was left empty.</summary>
    public static TimeSpan? ReadLength(string? text, string field) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : ContestTimes.ParseLength(text)
                ?? throw new BadInputException($"Give the {field} in {ContestTimes.LengthRule}, not as '{text}'.");

    /// <param name="contestId">0 for a new contest.</param>
    public async Task<ContestPlan> ToPlanAsync(ContestEditor contestEditor, Visibility author, int contestId)
    {
        var rule = ContestRules.All.FirstOrDefault(choice => choice.FormValue == Rules)
            ?? throw new BadInputException("Choose the rules.");
        var start = DateTime.TryParseExact(
            Start,
            StartFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var wallTime
        )
            ? ContestTimes.InZone(wallTime, Zone)
            : throw new BadInputException("Give the start as a date and a time of day, such as 2027-03-01T09:00.");
        List<ProblemPlan> problems = [];
        foreach (var row in Problems.Where(row => !string.IsNullOrEmpty(row.Slug)))
        {
            var (_, defaults) = await contestEditor.FindProblemAsync(row.Slug!, author, contestId);
            problems.Add(new ProblemPlan(row.Slug!, row.ToTerms(defaults)));
        }

        return new ContestPlan(
            Slug?.Trim() ?? "",
            Title ?? "",
            rule,
            start,
            ReadLength(Duration, "length") ?? TimeSpan.Zero,
            ReadLength(Freeze, "freeze"),
            problems
        )
        {
            Description = Description ?? "",
            IsOpen = IsOpen,
            SharesSource = SharesSource,
            Exam =
                IsExam
                    ? new ExamRules(IsOn: true)
                    {
                        Addresses = AddressRanges.Parse(Addresses),
                        IsOneBrowser = IsOneBrowser,
                        Window = ReadLength(Window, "personal window"),
                    }
                : HasExamFields ? new ExamRules(IsOn: false)
                : null,
            Releases =
                Release is null ? null
                : bool.TryParse(Release, out var releases) ? releases
                : throw new BadInputException("Choose whether the end releases the problems: true or false."),
            Results =
                Results is null ? null
                : Array.Find(ResultsAudiences.All, one => one.Word == Results) is (not null, var audience) ? audience
                : throw new BadInputException("Choose who sees the results: public, participants or private."),
        };
    }

    private static string FormatStart(DateTimeOffset start) =>
        start.UtcDateTime.ToString(StartFormats[start.Second == 0 ? 0 : 1]);
}
