using System.IO.Enumeration;
using Judge.Core;
using Judge.Core.Text;

namespace Judge.Packages.Icpc;

/// <summary>
/// A pattern of <c>submissions.yaml</c>: <c>*</c> within one name, and <c>{a,b}</c>. It matches a path, or a folder
/// above it.
/// </summary>
internal sealed class Glob
{
    private const int Longest = Bounds.Glob,
        MostAlternatives = Bounds.GlobAlternatives;

    private readonly List<string[]> alternatives = [];

    /// <param name="place">The value whose line an error names.</param>
    public Glob(string pattern, YamlValue place)
    {
        Stack<string> pending = new([pattern.TrimEnd('/')]);
        while (pending.TryPop(out var text))
        {
            if (text.Length > Longest || alternatives.Count + pending.Count >= MostAlternatives)
            {
                throw place.Error($"a pattern has at most {Longest} characters and {MostAlternatives} alternatives.");
            }

            if (
                text.IndexOf('}', StringComparison.Ordinal) is > 0 and var close
                && text.LastIndexOf('{', close) is >= 0 and var open
            )
            {
                Array.ForEach(text[(open + 1)..close].Split(','), choice =>
                    pending.Push(text[..open] + choice + text[(close + 1)..])
                );
            }
            else
            {
                alternatives.Add(text.Split('/'));
            }
        }
    }

    public bool Matches(string[] names) =>
        alternatives.Exists(parts =>
            parts.Length <= names.Length
            && parts
                .Zip(names)
                .All(pair => FileSystemName.MatchesSimpleExpression(pair.First, pair.Second, ignoreCase: false))
        );
}
