using System.Text;

namespace Judge.Launcher;

/// <summary>
/// The one place that knows where /scratch and the placed folders really are when there is no mount namespace. Commands
/// and environments get the real names, and what a run prints on stderr gets the usual ones back.
/// </summary>
/// <param name="places">Of several real names for one folder, commands get the first.</param>
internal sealed class PathNames(IReadOnlyList<(string Usual, string Real)> places)
{
    /// <summary>Whether it means nothing to a shell or to a list of paths.</summary>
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

    /// <summary>A path is a word of its own, or follows an option, as in -I/prepared.</summary>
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
