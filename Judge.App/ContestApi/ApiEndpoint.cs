namespace Judge.App.ContestApi;

/// <summary>
/// A kind of object in the Contest API. Its name is a part of its address, and the type of its events.
/// </summary>
public sealed class ApiEndpoint
{
    internal static readonly ApiEndpoint Contest = new("contest", typeof(ApiContest)),
        JudgementTypes = new("judgement-types", typeof(ApiJudgementType)),
        Languages = new("languages", typeof(ApiLanguage)),
        Problems = new("problems", typeof(ApiProblem)),
        Groups = new("groups", typeof(ApiGroup)),
        Organizations = new("organizations", typeof(ApiGroup)),
        Teams = new("teams", typeof(ApiTeam)),
        Persons = new("persons", typeof(ApiPerson)),
        Accounts = new("accounts", typeof(ApiAccount)),
        Submissions = new("submissions", typeof(ApiSubmission)),
        Judgements = new("judgements", typeof(ApiJudgement)),
        Runs = new("runs", typeof(ApiRun)),
        Clarifications = new("clarifications", typeof(ApiClarification)),
        Awards = new("awards", typeof(ApiAward)),
        Commentary = new("commentary", typeof(ApiCommentary)),
        State = new("state", typeof(ApiState));

    private ApiEndpoint(string name, Type type) =>
        (Name, Properties) = (name, [.. ApiJson.Options.GetTypeInfo(type).Properties.Select(one => one.Name)]);

    /// <summary>An object refers only to those of its own collection or an earlier one.</summary>
    public static IReadOnlyList<ApiEndpoint> Collections { get; } =
    [
        JudgementTypes,
        Languages,
        Problems,
        Groups,
        Organizations,
        Teams,
        Persons,
        Accounts,
        Submissions,
        Judgements,
        Runs,
        Clarifications,
        Awards,
        Commentary,
    ];

    /// <summary>
    /// The answer of <c>access</c>. Nothing can be changed through this API, so it has no capabilities.
    /// </summary>
    public static object Access { get; } = new
    {
        Capabilities = Array.Empty<string>(),
        Endpoints = Collections
            .Prepend(Contest)
            .Append(State)
            .Append(new ApiEndpoint("scoreboard", typeof(ApiScoreboard)))
            .Select(endpoint => new { Type = endpoint.Name, endpoint.Properties })
            .Append(new { Type = "event-feed", Properties = (IReadOnlyList<string>)["type", "id", "data", "token"] })
            .ToList(),
    };

    public string Name { get; }

    /// <summary>The properties that hold the ID of another object, which a list can be filtered by.</summary>
    public IEnumerable<string> Filters => Properties.Where(name => name.EndsWith("_id", StringComparison.Ordinal));

    private IReadOnlyList<string> Properties { get; }
}
