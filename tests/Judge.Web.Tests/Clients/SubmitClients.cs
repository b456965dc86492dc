using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Judge.Data.Entities;

namespace Judge.Web.Tests.Clients;

/// <summary>Speaks as the two clients do, with the settings files that the account page gives.</summary>
internal static class SubmitClients
{
    public static async Task<string> SettingsAsync(this RunningSite site, User user, string file)
    {
        using var visitor = await site.SignInAsync(user);
        return (await visitor.SubmitAsync(await visitor.GetAsync("/account"), $"#tools [value='{file}']")).Body;
    }

    public static async Task<KattisClient> KattisAsync(this RunningSite site, User user)
    {
        var settings = (await site.SettingsAsync(user, "kattisrc"))
            .Split('\n')
            .Select(line => line.Split(": "))
            .Where(pair => pair.Length == 2)
            .ToDictionary(pair => pair[0], pair => pair[1]);
        var client = new KattisClient(site.Anonymous(), settings);
        Assert.Equal(
            System.Net.HttpStatusCode.OK,
            (await client.LoginAsync(("user", settings["username"]), ("token", settings["token"]))).Status
        );
        return client;
    }

    public static async Task<DomjudgeClient> DomjudgeAsync(this RunningSite site, User user) =>
        (await site.SettingsAsync(user, "netrc")).TrimEnd().Split(' ')
            is ["machine", "127.0.0.1", "login", var name, "password", var token]
            ? new DomjudgeClient(site.Anonymous(), name, token)
            : throw new FormatException("The line for .netrc has another shape.");

    public static async Task<Reply> PostFilesAsync(
        this Visitor visitor,
        string url,
        string field,
        byte[][] files,
        params (string Name, string? Value)[] fields
    )
    {
        using var form = new MultipartFormDataContent();
        foreach (var (name, value) in fields.Where(given => given.Value is not null))
        {
            form.Add(new StringContent(value!), name);
        }

        Array.ForEach(files, file => form.Add(new ByteArrayContent(file), field, "solution.txt"));
        var response = await visitor.Http.PostAsync(url, form);
        return new Reply(response, await response.Content.ReadAsStringAsync());
    }
}

internal sealed partial record KattisClient(Visitor Visitor, Dictionary<string, string> Settings)
{
    public static long IdIn(Reply reply) =>
        Receipt().Match(reply.Body) is { Success: true } id
            ? long.Parse(id.Groups[1].Value)
            : throw new FormatException(reply.Body);

    public Task<Reply> LoginAsync(params (string, string?)[] fields) =>
        Visitor.PostFilesAsync(Settings["loginurl"], "", [], [("script", "true"), .. fields]);

    public Task<Reply> SendAsync(
        string problem,
        string language,
        string source,
        string? contest = null,
        int copies = 1
    ) =>
        Visitor.PostFilesAsync(
            Settings["submissionurl"],
            "sub_file[]",
            [.. Enumerable.Repeat(Encoding.UTF8.GetBytes(source), copies)],
            ("submit", "true"),
            ("submit_ctr", "2"),
            ("language", language),
            ("mainclass", ""),
            ("problem", problem),
            ("script", "true"),
            ("contest", contest)
        );

    public Task<JsonNode> StatusAsync(long id) => Visitor.Http.JsonAsync($"{Settings["submissionsurl"]}/{id}?json");

    [GeneratedRegex(@"Submission ID: (\d+)")]
    private static partial Regex Receipt();
}

internal sealed class DomjudgeClient
{
    private readonly Visitor visitor;

    public DomjudgeClient(Visitor visitor, string name, string secret) =>
        (this.visitor, visitor.Http.DefaultRequestHeaders.Authorization) = (
            visitor,
            new("Basic", Convert.ToBase64String(Encoding.Latin1.GetBytes($"{name}:{secret}")))
        );

    public Task<Reply> GetAsync(string route = "") => visitor.GetAsync($"/domjudge/api/contests{route}");

    public async Task<JsonNode> ListAsync(string route = "") => JsonNode.Parse((await GetAsync(route)).Body)!;

    public Task<Reply> SendAsync(string contest, string problem, string language, string source) =>
        visitor.PostFilesAsync(
            $"/domjudge/api/contests/{contest}/submissions",
            "code[]",
            [Encoding.Unicode.GetBytes('\uFEFF' + source)],
            ("problem", problem),
            ("language", language)
        );
}
