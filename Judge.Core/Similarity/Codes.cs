using Judge.Core.Lexing;

namespace Judge.Core.Similarity;

/// <summary>The codes of the symbols that rules look for or write.</summary>
internal static class Codes
{
    public static readonly uint Parenthesis = Hashes.Of("("),
        Bracket = Hashes.Of("["),
        Brace = Hashes.Of("{"),
        ClosingBrace = Hashes.Of("}"),
        Colon = Hashes.Of(":"),
        Assign = Hashes.Of("="),
        Less = Hashes.Of("<"),
        Plus = Hashes.Of("+"),
        Minus = Hashes.Of("-"),
        Zero = Hashes.Of("0"),
        One = Hashes.Of("1"),
        If = Hashes.Of("if"),
        Else = Hashes.Of("else"),
        And = Hashes.Of("&&"),
        Or = Hashes.Of("||"),
        Times = Hashes.Of("times"),
        Loop = Hashes.Of("while"),
        Range = Hashes.Of("range"),
        AnyNumber = Hashes.Of("a number"),
        AnyString = Hashes.Of("a string");

    private static readonly uint Star = Hashes.Of("*"),
        Ampersand = Hashes.Of("&"),
        ClosingBracket = Hashes.Of("]");

    public static bool MayEndType(uint code) => code == Star || code == Ampersand || code == ClosingBracket;
}
