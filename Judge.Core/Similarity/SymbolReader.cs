using System.Runtime.CompilerServices;
using Judge.Core.Lexing;

namespace Judge.Core.Similarity;

/// <summary>Turns tokens into symbols, without comments, imports and the words that can be added at will.</summary>
internal static class SymbolReader
{
    /// <param name="symbols">Gets the symbols, between two ends of a statement.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(string text, Syntax syntax, ReadOnlySpan<Token> tokens, Names names, Buffer<Symbol> symbols)
    {
        var vocabulary = Vocabulary.Of(syntax);
        var linesEndStatements =
            syntax
            is not (
                Syntax.C
                or Syntax.CSharp
                or Syntax.Java
                or Syntax.Rust
                or Syntax.Php
                or Syntax.Pascal
                or Syntax.OCaml
            );
        var (isImport, last) = (false, Role.End);
        names.Clear();
        symbols.Count = 0;
        symbols.Add(new Symbol(Role.End, 0, 1));
        for (var at = 0; at < tokens.Length; at++)
        {
            ref readonly var token = ref tokens[at];
            if (!token.IsCode)
            {
                continue;
            }

            var (role, code) = vocabulary.Find(token.Hash);
            if (isImport && !token.StartsLine)
            {
                isImport = role != Role.Semicolon;
                continue;
            }

            var index = 0;
            switch (token.Kind)
            {
                case TokenKind.Word:
                    if (
                        token.StartsLine
                        && linesEndStatements
                        && last is Role.Name or Role.Literal or Role.Close or Role.Step or Role.Type
                    )
                    {
                        symbols.Add(new Symbol(Role.End, 0, token.Line));
                    }

                    // In some languages, a word such as 'import' can also be a variable.
                    var importsNothing =
                        role == Role.Import
                        && tokens[(at + 1)..]
                            is not [{ Kind: TokenKind.Word or TokenKind.Quoted, StartsLine: false }, ..];
                    if (role is Role.None or Role.Name || importsNothing)
                    {
                        (role, index) = (Role.Name, names.Add(code));
                    }

                    break;
                case TokenKind.Number:
                    var isUsual = token.End - token.Start == 1 && text[token.Start] <= '2';
                    (role, code, index) = (Role.Literal, isUsual ? token.Hash : Codes.AnyNumber, at);
                    break;
                case TokenKind.Quoted:
                    (role, code, index) = (Role.Literal, Codes.AnyString, at);
                    break;
                case TokenKind.TypeBracket:
                    role = Role.Type;
                    break;
                default:
                    role = role == Role.None ? Role.Operator : role;
                    break;
            }

            // A dot goes with the word before it, so that this.x is x.
            if (role < Role.Import && !(role == Role.Dot && last == Role.Noise))
            {
                symbols.Add(new Symbol(role, code, token.Line, index));
            }

            (isImport, last) = (role == Role.Import, role);
        }

        symbols.Add(new Symbol(Role.End, 0, symbols.Last.Line));
    }
}
