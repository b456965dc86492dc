using Judge.Core.Problems;

namespace Judge.Packages.Programs;

internal static class Grader
{
    /// <summary>
    /// The files that are compiled with each submission in one language. The one that has a main function starts the
    /// program.
    /// </summary>
    /// <param name="entry">The path of that file, where the format fixes it.</param>
    public static LinkedFiles Link(
        Reading reading,
        string language,
        List<string> paths,
        string? submissionName,
        string? entry = null,
        Func<string, string>? rewrite = null
    )
    {
        entry ??= paths.Find(path =>
            SourceLanguages.IsIn(path, language)
            && (Path.GetFileName(path) == "main.py" || SourceLanguages.HasMain(reading.Package.ReadText(path)))
        );
        var first = entry ?? paths[0];
        var sources = Sources.Of(first, paths) with { Rewrite = rewrite ?? (text => text) };
        var files = sources.ToFiles(reading);
        if (files.Count < sources.Files.Count)
        {
            throw Reading.Refusal(
                first,
                "It, or a file that goes with it, is to be linked with submissions and is not source text. "
                    + "A prebuilt library is never used."
            );
        }

        reading.Taken(string.Join(", ", paths), $"Compiled with each submission in {language}.");
        return new LinkedFiles(language, files)
        {
            Entry = entry is null ? null : sources.Entry,
            SubmissionName = entry is null ? null : submissionName,
        };
    }
}
