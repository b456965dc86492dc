using System.Text.Json.Serialization;
using Judge.Core.Languages;

namespace Judge.App.ContestApi;

// The objects of the ICPC Contest API, version 2023-06. A property that is null is left out, unless the specification's
// schemas require it to be there. Those that are public are also what DOMjudge's submit client gets.

public record ApiContest(string Id, string Name)
{
    public DateTimeOffset? StartTime { get; init; }

    public TimeSpan? Duration { get; init; }

    public TimeSpan? ScoreboardFreezeDuration { get; init; }

    public string? ScoreboardType { get; init; }

    public int? PenaltyTime { get; init; }
}

public sealed record ApiLanguage(
    string Id,
    string Name,
    IEnumerable<string> Extensions,
    bool EntryPointRequired = false
)
{
    public static ApiLanguage Of(Language language) =>
        new(language.Id, language.Name, language.Extensions.Select(extension => extension.TrimStart('.')));
}

public sealed record ApiProblem(string Id, string Label, string Name)
{
    public int? Ordinal { get; init; }

    /// <summary>In seconds.</summary>
    public double? TimeLimit { get; init; }

    public int? TestDataCount { get; init; }

    public double? MaxScore { get; init; }

    public IReadOnlyList<ApiFile>? Statement { get; init; }
}

public sealed record ApiSubmission(string Id, string ProblemId, string LanguageId, DateTimeOffset Time)
{
    public string? TeamId { get; init; }

    public TimeSpan? ContestTime { get; init; }

    /// <summary>Always null, since the judge finds the entry point itself.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? EntryPoint { get; init; }

    public IReadOnlyList<ApiFile>? Files { get; init; }
}

/// <param name="Href">Relative to the API's base address.</param>
public sealed record ApiFile(string Href, string Filename, string Mime);

internal sealed record ApiJudgementType(string Id, string Name, bool Penalty, bool Solved);

/// <summary>A group or an organization. The judge has neither.</summary>
internal sealed record ApiGroup(string Id, string Name);

/// <summary>The judge writes none.</summary>
internal sealed record ApiCommentary(
    string Id,
    DateTimeOffset Time,
    TimeSpan ContestTime,
    string Message,
    string[] Tags
);

internal sealed record ApiTeam(string Id, string Name, string Label, string[] GroupIds, bool Hidden);

internal sealed record ApiPerson(string Id, string Name, string Role, string[] TeamIds);

internal sealed record ApiAccount(
    string Id,
    string Username,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Type,
    string? TeamId
);

internal sealed record ApiState(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Started,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Frozen = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Ended = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Thawed = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? Finalized = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTimeOffset? EndOfUpdates = null
);

internal sealed record ApiJudgement(
    string Id,
    string SubmissionId,
    string JudgementTypeId,
    double? Score,
    DateTimeOffset StartTime,
    TimeSpan StartContestTime,
    DateTimeOffset EndTime,
    TimeSpan EndContestTime,
    double? MaxRunTime
);

internal sealed record ApiRun(
    string Id,
    string JudgementId,
    int Ordinal,
    string JudgementTypeId,
    DateTimeOffset Time,
    TimeSpan ContestTime,
    double? RunTime
);

internal sealed record ApiClarification(string Id, string Text, DateTimeOffset Time, TimeSpan ContestTime)
{
    public string? FromTeamId { get; init; }

    public string? ToTeamId { get; init; }

    public string? ReplyToId { get; init; }

    /// <summary>Always null, since a question here names no problem.</summary>
    public string? ProblemId { get; init; }
}

internal sealed record ApiAward(string Id, string Citation, IEnumerable<string> TeamIds);

internal sealed record ApiScoreboard(
    DateTimeOffset Time,
    TimeSpan ContestTime,
    ApiState State,
    IEnumerable<ApiRow> Rows
);

internal sealed record ApiRow(int Rank, string TeamId, ApiScore Score, IEnumerable<ApiCell> Problems);

/// <summary>Its times are in minutes, as is that of <see cref="ApiCell"/>.</summary>
internal sealed record ApiScore(int? NumSolved, int? TotalTime, double? Score, int? Time);

internal sealed record ApiCell(string ProblemId, int NumJudged, int NumPending, bool? Solved, double? Score, int? Time);
