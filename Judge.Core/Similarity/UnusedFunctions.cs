using System.Runtime.CompilerServices;
using Judge.Core.Lexing;

namespace Judge.Core.Similarity;

/// <summary>
/// Removes the functions that a program never calls, such as those of its author's library or those added to hide a
/// copy. It knows a function by its braces, and follows names from the code outside functions and from main.
/// </summary>
internal sealed class UnusedFunctions
{
    private const int LongestHead = 100;
    private const int LeastUsed = 60;

    private static readonly uint Main = Hashes.Of("main"),
        CapitalMain = Hashes.Of("Main"),
        Run = Hashes.Of("run"),
        Init = Hashes.Of("init");

    private readonly Buffer<Function> functions = new();
    private readonly Buffer<int> reached = new();

    /// <param name="isScript">Whether the language starts at the code outside functions, and needs no main.</param>
    public void Remove(Buffer<Symbol> symbols, Names names, bool isScript)
    {
        var all = symbols.Items;
        (functions.Count, reached.Count) = (0, 0);
        Find(all, names);
        var (outside, hasMain) = (0, false);
        foreach (var function in functions.Items)
        {
            Reach(all[outside..function.Start], names);
            outside = function.End;
            var name = all[function.Start].Code;
            hasMain |= name == Main || name == CapitalMain;
            // A Java thread calls run, and Go calls init, though the source does not.
            if (name == Main || name == CapitalMain || name == Run || name == Init)
            {
                Reach(all.Slice(function.Start, 1), names);
            }
        }

        Reach(all[outside..], names);
        // A source with no start of its own is called by a grader, which may call any of its functions.
        if (!(hasMain || isScript) || reached.Count == 0)
        {
            return;
        }

        var used = 0;
        for (var next = 0; next < reached.Count; next++)
        {
            var function = functions.Items[reached.Items[next]];
            Reach(all[function.Start..function.End], names);
            used += function.End - function.Start;
        }

        // So little cannot be the whole program. The rest is called in a way that does not show, or the call is broken.
        if (!isScript && used < LeastUsed)
        {
            return;
        }

        (symbols.Count, outside) = (0, 0);
        foreach (var function in functions.Items)
        {
            if (!names[all[function.Start]].IsReached)
            {
                symbols.Add(all[outside..function.Start]);
                outside = function.End;
            }
        }

        symbols.Add(all[outside..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(ReadOnlySpan<Symbol> symbols, Names names)
    {
        for (var at = 1; at < symbols.Length - 1; at++)
        {
            if (
                symbols[at].Role != Role.Name
                || symbols[at + 1].Code != Codes.Parenthesis
                || !StartsDefinition(symbols[..at])
                || BodyOf(symbols, at) is not { } end
            )
            {
                continue;
            }

            for (var depth = 0; end < symbols.Length - 1 && (depth > 0 || symbols[end].Code == Codes.Brace); end++)
            {
                depth +=
                    symbols[end].Code == Codes.Brace ? 1
                    : symbols[end].Code == Codes.ClosingBrace ? -1
                    : 0;
            }

            ref var use = ref names[symbols[at]];
            functions.Add(new Function(at, end, use.LastFunction));
            (use.LastFunction, at) = (functions.Count, end - 1);
        }
    }

    /// <summary>A function that is itself a value, as in <c>(function run() { })()</c>, is used with no name.</summary>
    private static bool StartsDefinition(ReadOnlySpan<Symbol> before) =>
        before is [.., var first, var last]
        && (
            last.Role == Role.Define
                ? first.EndsStatement || first.Role == Role.Close
                : last.Role is Role.Name or Role.Type || Codes.MayEndType(last.Code)
        );

    /// <summary>The place of the brace after a name and its parameters, if one follows.</summary>
    private static int? BodyOf(ReadOnlySpan<Symbol> symbols, int name)
    {
        var depth = 0;
        for (var at = name + 1; at < Math.Min(symbols.Length, name + LongestHead) && depth >= 0; at++)
        {
            var symbol = symbols[at];
            depth += symbol.Nesting;
            if (depth == 0 && symbol.Code == Codes.Brace)
            {
                return at;
            }

            var endsHead = symbol.EndsStatement
                ? symbol.Code != Codes.Colon
                : symbol.Role is Role.Assign or Role.For or Role.While || symbol.Code == Codes.If;
            if (depth == 0 && endsHead)
            {
                break;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(ReadOnlySpan<Symbol> code, Names names)
    {
        foreach (var symbol in code)
        {
            if (symbol.Role == Role.Name && !names[symbol].IsReached)
            {
                names[symbol].IsReached = true;
                for (var one = names[symbol].LastFunction; one > 0; one = functions.Items[one - 1].Namesake)
                {
                    reached.Add(one - 1);
                }
            }
        }
    }

    /// <param name="Start">The place of its name.</param>
    /// <param name="Namesake">The function before it with the same name, from 1, or 0.</param>
    private readonly record struct Function(int Start, int End, int Namesake);
}
