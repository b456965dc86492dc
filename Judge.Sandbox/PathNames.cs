using System.Text;

namespace Judge.Launcher;

/// <summary>
/// Translates the paths of /scratch and the placed folders when there is no mount namespace. Commands and environments
/// get the real paths. In a run's stderr, the real paths are turned back into the usual ones.
/// </summary>
/// <param name="places">If a folder has several real paths, commands get the first.</param>
internal sealed class PathNames(IReadOnlyList<(string Usual, string Real)> places)
{
    /// <summary>Whether the character has no special meaning in a shell or in a list of paths.</summary>
    public static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '.' or '_' or '-';

    public Job ToReal(Job job) =>
        places.Count == 0
            ? job
            : job with
            {
                Command = [.. job.Command.Select(ToReal)],
                Environment = [.. job.Environment.Select(ToReal)],
            };

    public string ToUsual(string text)
    {
        foreach (var (usual, real) in places)
        {
            text = text.Replace(real, usual, StringComparison.Ordinal);
        }

        return text;
    }

    private string ToReal(string text)
    {
        var result = new StringBuilder();
        for (int start = 0, end; start < text.Length; start = end)
        {
            for (end = start + 1; end < text.Length && IsPlain(text[start]) && IsPlain(text[end]); )
            {
                end++;
            }

            result.Append(Rename(text[start..end]));
        }

        return result.ToString();
    }

    /// <summary>Translates a word that is a path, or an option followed by a path, as in -I/prepared.</summary>
    private string Rename(string word)
    {
        var at = word.StartsWith('-') ? Math.Max(0, word.IndexOf('/', StringComparison.Ordinal)) : 0;
        foreach (var (usual, real) in places)
        {
            if (word.AsSpan(at).StartsWith(usual) && word[(at + usual.Length)..] is var rest and ("" or ['/', ..]))
            {
                return word[..at] + real + rest;
            }
        }

        return word;
    }
}
