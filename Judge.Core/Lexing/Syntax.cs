namespace Judge.Core.Lexing;

/// <summary>Languages that are read alike, and whose sources can be compared with one another.</summary>
internal enum Syntax
{
    /// <summary>A language that an operator added. It is read as the most usual languages are.</summary>
    Other,
    C,
    CSharp,
    Java,
    Kotlin,
    JavaScript,
    Rust,
    Go,
    Php,
    Python,
    Ruby,
    Pascal,
    Haskell,
    OCaml,
}

internal static class Syntaxes
{
    /// <summary>A version at the end of an id is ignored, so that an added <c>java21</c> is read as Java.</summary>
    public static Syntax Of(string language) =>
        language.AsSpan().TrimEnd("0123456789.-_") switch
        {
            "c" or "cpp" => Syntax.C,
            "csharp" => Syntax.CSharp,
            "java" => Syntax.Java,
            "kotlin" => Syntax.Kotlin,
            "javascript" or "typescript" => Syntax.JavaScript,
            "rust" => Syntax.Rust,
            "go" => Syntax.Go,
            "php" => Syntax.Php,
            ['p', 'y', ..] => Syntax.Python,
            "ruby" => Syntax.Ruby,
            "pascal" => Syntax.Pascal,
            "haskell" => Syntax.Haskell,
            "ocaml" => Syntax.OCaml,
            _ => Syntax.Other,
        };
}
