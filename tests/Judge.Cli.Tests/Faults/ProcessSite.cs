using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Judge.Cli.Tests.Backups;
using Judge.Tests;
using YamlDotNet.RepresentationModel;

namespace Judge.Cli.Tests.Faults;

/// <summary>
/// Runs <c>judge</c> as real processes, on a site with one problem, "echo". It has no built-in problems and few
/// languages, so that a server has nothing to generate or precompile.
/// </summary>
internal sealed class ProcessSite : IAsyncDisposable
{
    public const int FirstTest = 70001,
        Tests = 4;

    private readonly List<Daemon> started = [];
    private readonly TemporaryFolder temporary = new();

    public ProcessSite(params string[] languages)
    {
        var yaml = new YamlStream();
        using (var file = File.OpenText(Path.Join(AppContext.BaseDirectory, "languages.yaml")))
        {
            yaml.Load(file);
        }

        var kept = ((YamlMappingNode)yaml.Documents[0].RootNode).Where(language =>
            languages.Contains($"{language.Key}")
        );
        using (var file = File.CreateText(Folder.Write("content/languages.yaml", "")))
        {
            new YamlStream(new YamlDocument(new YamlMappingNode(kept))).Save(file, assignAnchors: false);
        }

        Folder.Write("content/problems.yaml", "problems: []\n");
        File.SetUnixFileMode(temporary.Path, (UnixFileMode)0b111_111_111 | UnixFileMode.StickyBit);
        Variables = new()
        {
            ["JUDGE_CONTENT"] = Folder["content"],
            ["JUDGE_DATA"] = Data,
            ["JUDGE_LOG_FORMAT"] = "json",
            ["TMPDIR"] = temporary.Path,
        };
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(Url),
            Timeout = TimeSpan.FromMinutes(5),
        };
    }

    public TemporaryFolder Folder { get; } = new();

    public string Data => Folder["data"];

    /// <summary>The folder that the judge's processes get as TMPDIR.</summary>
    public string Temporary => temporary.Path;

    /// <summary>The site's address, which stays the same after a restart.</summary>
    public string Url { get; } = $"http://127.0.0.1:{FreePort()}";

    /// <summary>A client of the site. It has an admin's token once <see cref="InstallAsync"/> has run.</summary>
    public HttpClient Http { get; }

    public Dictionary<string, string> Variables { get; }

    /// <summary>A command prefix with which each of the judge's processes is started.</summary>
    public string[] Through { get; set; } = [];

    public IEnumerable<string> Log => started.SelectMany(daemon => daemon.Log);

    public static string Echo(string instead = "n") =>
        $"#include <stdio.h>\nint main() {{ int n; scanf(\"%d\", &n); printf(\"%d\\n\", {instead}); }}\n";

    /// <summary>Stores the problem and an admin in the data folder.</summary>
    public async Task InstallAsync(string? data = null)
    {
        // Pooling is off, so that the test leaves no connection open.
        await using var site = SiteServices.Open(
            data ??= Data,
            $"{Variables.GetValueOrDefault("JUDGE_DATABASE") ?? $"Data Source={data}/judge.db"};Pooling=false"
        );
        await site.MigrateAsync();
        var db = site.Db;
        var admin = db
            .Users.Add(
                new Data.Entities.User
                {
                    UserName = "root",
                    NormalizedUserName = "ROOT",
                    IsAdmin = true,
                }
            )
            .Entity;
        await db.SaveChangesAsync();
        Http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            await site.Get<App.Accounts.ApiTokens>().AddAsync(admin.Id)
        );
        var problem = SampleSite.Echo(site.Get<Data.Storage.BlobStore>(), [.. Enumerable.Range(FirstTest, Tests)]);
        await site.Get<App.Problems.Publisher>()
            .PublishAsync(
                new()
                {
                    Slug = "echo",
                    Title = "",
                    IsPublic = true,
                },
                problem,
                admin.Id,
                ""
            );
    }

    public Task<Daemon> ServeAsync(int workers = 1) => StartAsync("serve", "--urls", Url, "--workers", $"{workers}");

    /// <summary>Starts a server or a worker, and returns when it reports that it is ready.</summary>
    public async Task<Daemon> StartAsync(params string[] arguments)
    {
        var daemon = Launch(arguments);
        await daemon.ReadyAsync();
        return daemon;
    }

    /// <summary>Starts a command, and returns at once so that the test can kill it.</summary>
    public Daemon Launch(params string[] arguments)
    {
        started.Add(new Daemon(Start(arguments)));
        return started[^1];
    }

    public async Task<CommandResult> RunAsync(params string[] arguments)
    {
        using var process = Start(arguments);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new CommandResult(process.ExitCode, await output, await error);
    }

    public Task<HttpResponseMessage> SendAsync(string source, string language = "c") =>
        Http.PostAsJsonAsync(
            "/api/v1/submissions",
            new
            {
                problem = "echo",
                language,
                source,
            }
        );

    public async Task<long> SubmitAsync(string source, string language = "c")
    {
        using var response = await SendAsync(source, language);
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, await response.Content.ReadAsStringAsync());
        return (long)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
    }

    public async Task<JsonNode> ReadAsync(long id) =>
        (await Http.GetFromJsonAsync<JsonNode>($"/api/v1/submissions/{id}"))!;

    /// <summary>Waits for a verdict other than JE. A JE may come first, but must be replaced.</summary>
    public async Task<string> TrueVerdictAsync(long id)
    {
        string? verdict = null;
        await SiteServices.UntilAsync(async () =>
            (verdict = (string?)(await ReadAsync(id))["verdict"]) is not (null or "JE")
        );
        return verdict!;
    }

    public async Task<(int Status, string Body)> GetAsync(string path)
    {
        using var response = await Http.GetAsync(path);
        return ((int)response.StatusCode, WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var daemon in started)
        {
            await daemon.DisposeAsync();
        }

        Http.Dispose();
        Folder.Dispose();
        temporary.Dispose();
    }

    /// <summary>
    /// Picks a port below the kernel's ephemeral range, so that no connection takes it while the server is down.
    /// </summary>
    private static int FreePort()
    {
        while (true)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 32_000));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The port is taken, so try another.
            }
        }
    }

    private Process Start(string[] arguments)
    {
        // A shell starts its background jobs with SIGINT ignored, and their children would inherit that. The variable
        // is set as the judge's start scripts set it.
        string[] command =
        [
            .. Through,
            "env",
            "--default-signal=INT",
            "DOTNET_EnableDiagnostics=0",
            "dotnet",
            Path.Join(AppContext.BaseDirectory, "Judge.Cli.dll"),
            .. arguments,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("JUDGE_DATABASE");
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}
