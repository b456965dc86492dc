using System.CommandLine;
using Judge.Web;
using Microsoft.Extensions.Hosting;

namespace Judge.Cli.Commands;

internal static class ServeCommand
{
    private const int MostWorkers = 1024;

    public static Command Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen.", HelpName = "URL", DefaultValueFactory = _ => "http://127.0.0.1:8080" };
        var workers = NumberOption.Create("--workers", "N", "How many submissions are judged at once; 0 judges nothing. By default the number of cores.", 0, MostWorkers, Environment.ProcessorCount);
        return Invocation.Bind(new Command("serve", "Run the site and its workers.") { urls, workers }, terminal, async invocation =>
        {
            var options = new ServerOptions(invocation.DataRoot)
            {
                ConnectionString = invocation.ConnectionString,
                Urls = invocation.Arguments.GetRequiredValue(urls),
                Workers = invocation.Arguments.GetValue(workers),
                TimeScale = invocation.TimeScale,
                BuildsTestsAhead = true,
            };
            await using var app = await Server.StartAsync(options);
            invocation.Report(new { app.Urls, Data = Path.GetFullPath(options.DataFolder), options.Workers, AdminLink = await app.AdminLinkAsync() }, started =>
            {
                terminal.Say($"Judge is at {string.Join(" and ", started.Urls)}, with {started.Workers} worker{(started.Workers == 1 ? "" : "s")} and its data in {started.Data}. Ctrl+C stops it.");
                if (started.AdminLink is { } link)
                {
                    terminal.Say($"There is no admin yet. This link creates one, and works once:\n{link}");
                }
            });
            await app.WaitForShutdownAsync(invocation.Cancellation);
            return ExitStatus.Success;
        });
    }
}
