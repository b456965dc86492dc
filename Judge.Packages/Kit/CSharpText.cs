using System.Text.RegularExpressions;

namespace Judge.Packages.Kit;

/// <summary>What can be told of a C# source from its words, without a compiler.</summary>
internal sealed partial class CSharpText
{
    private readonly string code;

    public CSharpText(string name, string text)
    {
        (Name, Text, code) = (
            name,
            text,
            CommentOrText().Replace(text, part => part.Value[0] == '$' ? part.Value : " ")
        );
        Types = [.. OutermostTypes()];
        Words = [.. Word().Matches(code).Select(match => match.Value)];
        Namespace = NamespaceName().Match(code).Groups[1].Value;
    }

    public string Name { get; }

    public string Text { get; }

    /// <summary>The first one that it declares, or empty.</summary>
    public string Namespace { get; }

    /// <summary>The types that it declares, without the nested ones.</summary>
    public IReadOnlyList<string> Types { get; }

    public HashSet<string> Words { get; }

    public bool NamesKit => KitNamespace().IsMatch(code);

    public bool DeclaresMain => MainMethod().IsMatch(code);

    /// <summary>Whether the first thing after its using lines is a declaration, and not a statement.</summary>
    public bool StartsWithDeclaration => FirstDeclaration().IsMatch(code);

    /// <summary>The first files, and all of the others that declare a type which they name, directly or not.</summary>
    /// <remarks>A type in a file's own folder hides one of that name elsewhere.</remarks>
    public static List<CSharpText> Reached(IEnumerable<CSharpText> first, IEnumerable<CSharpText> others)
    {
        List<CSharpText> reached = [.. first];
        var declarers = reached
            .Union(others)
            .SelectMany(file => file.Types, (file, type) => (file, type))
            .ToLookup(pair => pair.type, pair => pair.file);
        for (var next = 0; next < reached.Count; next++)
        {
            var folder = Path.GetDirectoryName(reached[next].Name);
            foreach (var word in reached[next].Words.Order(StringComparer.Ordinal))
            {
                var near = declarers[word].Where(file => Path.GetDirectoryName(file.Name) == folder).ToList();
                reached.AddRange([.. (near.Count > 0 ? near : declarers[word]).Except(reached)]);
            }
        }

        return reached;
    }

    /// <summary>Whether other files can use it without naming any of its types.</summary>
    public bool IsUsedUnnamed() => ExtensionOrGlobalUsing().IsMatch(code);

    private IEnumerable<string> OutermostTypes()
    {
        var (least, depth, counted) = (int.MaxValue, 0, 0);
        foreach (var match in Declaration().Matches(code).AsEnumerable())
        {
            var between = code.AsSpan(counted, match.Index - counted);
            (depth, counted) = (depth + between.Count('{') - between.Count('}'), match.Index);
            if (depth <= least)
            {
                least = depth;
                yield return match.Groups[1].Value;
            }
        }
    }

    // An interpolated text is kept, because it may hold code.
    [GeneratedRegex(
        """//[^\n]*|/\*[\s\S]*?\*/|'(?:\\.|[^'\\\n])'|\$?"(?:\\.|[^"\\\n])*" """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.NonBacktracking
    )]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"\b(?:class|struct|enum|interface|record(?:\s+(?:class|struct))?)\s+(\p{Lu}\w*)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\b\p{Lu}\w*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\bnamespace\s+([\w.]+)")]
    private static partial Regex NamespaceName();

    [GeneratedRegex(@"\bJudge\.(?:Checkers|Problems)\b")]
    private static partial Regex KitNamespace();

    [GeneratedRegex(@"\b(?:void|int|Task|Task<int>)\s+Main\s*\(")]
    private static partial Regex MainMethod();

    [GeneratedRegex(
        @"\A(?:\s|\#[^\n]*\n|(?:global\s+)?using\s+(?:static\s+[\w.]+|[\w.]+|\w+\s*=[^;]*)\s*;)*"
            + @"(?:\[|(?:namespace|public|internal|file|sealed|abstract|partial|static\s+(?:partial\s+)?class|class|record|readonly|struct|enum|interface)\b)",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex FirstDeclaration();

    [GeneratedRegex(@"\(\s*this\s+\w|\bglobal\s+using\b")]
    private static partial Regex ExtensionOrGlobalUsing();
}
