using System.CommandLine;
using Judge.Cli.Comparing;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Similarity;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Cli.Commands;

internal static class SimilarCommand
{
    private const int MostNotes = 10;
    private const int FewSources = 8;
    private const int RowsPerWrite = 100;

    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Solutions to one problem, as files or folders. Each file is one author's.",
            Arity = ArgumentArity.OneOrMore,
        };
        var least = NumberOption.Create(
            "--min",
            "SCORE",
            "The lowest score to list, from 0 to 1. With 0, every pair is listed.",
            0,
            1,
            SourceComparison.Notable
        );
        var starter = new Option<string[]>("--starter")
        {
            Description = "Code that was handed out, which does not count. A file or a folder, and may be repeated.",
            HelpName = "PATH",
        };
        return Invocation.Bind(
            new Command("similar", "Find the sources that are alike.") { paths, least, starter },
            terminal,
            invocation =>
            {
                var arguments = invocation.Arguments;
                var result = Compare(
                    invocation,
                    arguments.GetRequiredValue(paths),
                    arguments.GetValue(starter) ?? [],
                    arguments.GetValue(least)
                );
                invocation.Report(result, _ => Show(terminal, result, arguments.GetValue(least)));
                return Task.FromResult(ExitStatus.Success);
            }
        );
    }

    private static Result Compare(Invocation invocation, string[] named, string[] starter, double least)
    {
        // Comparing two tiny sources has another core compile the comparison while this one reads the files.
        _ = Task.Run(() =>
            SourceComparison.Of([new("int f(){x=x+1;}", "c", 0), new("", "c", 1)], [], default).Pairs(0, 1)
        );
        var languages = KnownLanguages.Parse(UserFile.ReadYaml(Path.Combine(Settings.ContentRoot, "languages.yaml")));
        var files = new SourceFiles(new SourceLanguages(languages), invocation.Cancellation);
        // The starter code is read first, so that it is no source even if it lies among them.
        var (_, given) = files.Read(starter);
        var (paths, sources) = files.Read(named);
        Note(invocation.Terminal, files.Skipped.ConvertAll(file => $"Skipped: {file.Reason}"));
        if (sources.Count == 0 || (starter.Length > 0 && given.Count == 0))
        {
            throw new BadInputException(
                $"There is no source in {string.Join(", ", sources.Count == 0 ? named : starter)}. "
                    + "A source has the extension of a language, such as .py or .cpp."
            );
        }

        var tooMany =
            $"More than {Bounds.ListedPairs:N0} pairs score {least} or more. Raise --min, or compare fewer sources.";
        if (least == 0 && (long)sources.Count * (sources.Count - 1) / 2 > Bounds.ListedPairs)
        {
            throw new BadInputException(tooMany);
        }

        var comparison = SourceComparison.Of(sources, given, Environment.ProcessorCount, invocation.Cancellation);
        var pairs = comparison.Pairs(least, Bounds.ListedPairs + 1);
        List<string> shortened = [.. comparison.Shortened.Select(source => paths[source])];
        Note(invocation.Terminal, shortened.ConvertAll(path => $"{path} is so long that only its start was compared."));
        return pairs.Count > Bounds.ListedPairs
            ? throw new BadInputException(tooMany)
            : new(
                [.. pairs.Select(pair => new Pair(paths[pair.A], paths[pair.B], pair.Score))],
                sources.Count,
                comparison.IsTooShort,
                shortened,
                files.Skipped
            );
    }

    private static void Note(Terminal terminal, List<string> notes)
    {
        foreach (var note in notes.Take(MostNotes))
        {
            terminal.Note(note);
        }

        if (notes.Count > MostNotes)
        {
            terminal.Note($"The same goes for {Format.Count(notes.Count - MostNotes, "more file")}. --json lists all.");
        }
    }

    /// <summary>The table is plain text, so that a long path is never wrapped and can be copied.</summary>
    private static void Show(Terminal terminal, Result result, double least)
    {
        if (result.Pairs.Count > 0)
        {
            var width = result.Pairs.Max(pair => pair.A.Length);
            terminal.Say($"Score  {"Source".PadRight(width)}  Source");
            foreach (var rows in result.Pairs.Select(pair => RowOf(pair, width)).Chunk(RowsPerWrite))
            {
                terminal.Say(string.Join('\n', rows));
            }

            terminal.Say("");
        }

        terminal.Say(
            $"Compared {Format.Count(result.Sources, "source")}, and found {Format.Count(result.Pairs.Count, "pair")} "
                + $"with a score of {least} or more."
        );
        if (result.TooShort)
        {
            terminal.Say("This problem is too short, or its solutions too alike, to tell a copy from honest work.");
        }
        else if (result.Sources < FewSources)
        {
            terminal.Say("So few sources do not show what everyone writes, so honest work may score high.");
        }

        terminal.Say("A score is evidence, not a verdict. Read both sources, and ask their authors.");
    }

    private static string RowOf(Pair pair, int width) =>
        $" {SimilarPair.PercentOf(pair.Score) / 100.0:0.00}  {pair.A.PadRight(width)}  {pair.B}";

    private sealed record Pair(string A, string B, double Score);

    private sealed record Result(
        List<Pair> Pairs,
        int Sources,
        bool TooShort,
        List<string> Shortened,
        List<SkippedFile> Skipped
    );
}
