using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Cli.Hosting;
using Judge.Web;
using Judge.Web.Hosting;
using Microsoft.Extensions.Hosting;

namespace Judge.Cli.Commands;

internal static class ServeCommand
{
    private const int MostWorkers = 1024;

    public static Command Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen.",
            HelpName = "URL",
            DefaultValueFactory = _ => "http://127.0.0.1:8080",
        };
        var workers = NumberOption.Create(
            "--workers",
            "N",
            "How many submissions are judged at once; 0 judges nothing. By default the number of cores.",
            0,
            MostWorkers,
            Environment.ProcessorCount
        );
        var publicUrl = new Option<string>("--public-url")
        {
            Description = "The address that people open, when a proxy stands in front. By default JUDGE_PUBLIC_URL.",
            HelpName = "URL",
        };
        var proxies = new Option<string>("--proxies")
        {
            Description =
                "The addresses or networks whose X-Forwarded-For is believed, parted by commas. "
                + "By default JUDGE_PROXIES, or else this machine if there is a public address.",
            HelpName = "LIST",
        };
        return Invocation.Bind(
            new Command("serve", "Run the site and its workers.")
            {
                urls,
                publicUrl,
                proxies,
                workers,
                Logs.Format,
                OidcOptions.Issuer,
                OidcOptions.Client,
                OidcOptions.Name,
                OidcOptions.SignUp,
            },
            terminal,
            async invocation =>
            {
                var options = new ServerOptions(invocation.DataRoot)
                {
                    ConnectionString = invocation.ConnectionString,
                    Urls = invocation.Arguments.GetRequiredValue(urls),
                    Proxy = ProxySettings.Parse(
                        invocation.Arguments.GetValue(publicUrl) ?? Settings.FromEnvironment("JUDGE_PUBLIC_URL"),
                        invocation.Arguments.GetValue(proxies) ?? Settings.FromEnvironment("JUDGE_PROXIES")
                    ),
                    Oidc = OidcOptions.Read(invocation.Arguments),
                    Workers = invocation.Arguments.GetValue(workers),
                    TimeScale = invocation.TimeScale,
                    LogFormat = Logs.FormatOf(invocation.Arguments),
                    BuildsTestsAhead = true,
                };
                await using var app = await Server.StartAsync(options);
                invocation.Report(
                    new
                    {
                        app.Urls,
                        Data = Path.GetFullPath(options.DataFolder),
                        options.Workers,
                        AdminLink = await app.AdminLinkAsync(),
                    },
                    started =>
                    {
                        terminal.Say(
                            $"Judge is at {string.Join(" and ", started.Urls)}, "
                                + $"with {started.Workers} worker{(started.Workers == 1 ? "" : "s")} and its data in "
                                + $"{started.Data}. Ctrl+C stops it."
                        );
                        if (started.AdminLink is { } link)
                        {
                            terminal.Say($"There is no admin yet. This link creates one, and works once:\n{link}");
                        }
                    }
                );
                await app.WaitForShutdownAsync(invocation.Cancellation);
                return ExitStatus.Success;
            }
        );
    }
}
