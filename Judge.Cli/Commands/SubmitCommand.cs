using System.CommandLine;
using System.Text.Json;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Cli.Submitting;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Packages.Files;

namespace Judge.Cli.Commands;

internal static class SubmitCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The source file; or, for an output-only problem, a zip of outputs.",
        };
        var site = new Option<string>("--site")
        {
            Description = "The site's address. By default JUDGE_SITE, or else the settings file's.",
            HelpName = "URL",
        };
        var problem = new Option<string>("--problem")
        {
            Description = "The problem's slug. By default the file's name without its extension.",
            HelpName = "PROBLEM",
        };
        var contest = new Option<string>("--contest")
        {
            Description = "The slug of the contest that it is for.",
            HelpName = "SLUG",
        };
        var language = new SourceArguments().Language;
        var settingsFile = new Option<string>("--settings")
        {
            Description =
                "The file with the site and the token. By default ~/.config/judge/submit.yaml. "
                + "JUDGE_TOKEN overrules its token.",
            HelpName = "FILE",
        };
        var command = new Command("submit", "Send a solution to a site, and show its result as it comes.")
        {
            file,
            site,
            problem,
            contest,
            language,
            settingsFile,
        };
        return Invocation.Bind(command, terminal, async invocation =>
        {
            var given = invocation.Arguments;
            var path = given.GetRequiredValue(file);
            await using var content = UserFile.Open(path);
            var settings = SubmitSettings.Find(
                given.GetValue(site) ?? Settings.FromEnvironment("JUDGE_SITE"),
                Settings.FromEnvironment("JUDGE_TOKEN"),
                given.GetValue(settingsFile)
            );
            using var client = new SubmitClient(settings, invocation.Cancellation);
            var slug = given.GetValue(problem) ?? Path.GetFileNameWithoutExtension(path).ToLowerInvariant();
            var receipt =
                given.GetValue(language) is null
                && Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase)
                    ? await SendOutputsAsync(client, content, slug, given.GetValue(contest))
                    : await SendSourceAsync(
                        client,
                        content,
                        path,
                        slug,
                        given.GetValue(contest),
                        given.GetValue(language)
                    );
            var id = receipt.GetProperty("id").GetInt64();
            terminal.Note($"Submitted to {slug}: {settings.Site}submissions/{id}");

            var (document, report) = await new SubmissionWatch(client, terminal, id).UntilJudgedAsync(
                invocation.Cancellation
            );
            invocation.Report(document, _ =>
            {
                ResultTables.Print(terminal, report, withTests: false);
                if (report.Provisional)
                {
                    terminal.Say("The score is provisional until the contest ends.");
                }
            });
            return Invocation.StatusOf(report.Verdict);
        });
    }

    private static async Task<JsonElement> SendSourceAsync(
        SubmitClient client,
        Stream file,
        string path,
        string problem,
        string? contest,
        string? language
    )
    {
        var source = await SourceCode.ReadAsync(file, path, Bounds.Source);
        using var form = new MultipartFormDataContent
        {
            { new StringContent(problem), "problem" },
            { new StringContent(contest ?? ""), "contest" },
            { new StringContent(language ?? await GuessLanguageAsync(client, path)), "language" },
            { new StringContent(source), "source" },
        };
        return await client.PostAsync("submissions", form);
    }

    private static async Task<JsonElement> SendOutputsAsync(
        SubmitClient client,
        Stream zip,
        string problem,
        string? contest
    )
    {
        using var form = new MultipartFormDataContent { { new StreamContent(zip), "files", "outputs.zip" } };
        return await client.PostAsync(
            $"submissions/outputs?problem={Uri.EscapeDataString(problem)}&contest={Uri.EscapeDataString(contest ?? "")}",
            form
        );
    }

    /// <summary>
    /// Guesses the language from the site's list of languages, so that this machine needs no compiler.
    /// </summary>
    private static async Task<string> GuessLanguageAsync(SubmitClient client, string path)
    {
        var offered = new OfferedLanguages(
            (await client.GetAsync($"languages?pageSize={Bounds.PageSize}"))
                .GetProperty("items")
                .Deserialize<List<Language>>(JsonSerializerOptions.Web)!
        );
        return offered.ForFile(path)?.Id
            ?? throw new BadInputException(
                $"The extension of {path} names no language of the site. Give --language with one of: "
                    + $"{string.Join(", ", offered.All.Select(language => language.Id))}."
            );
    }
}
