using System.Runtime.CompilerServices;

namespace Judge.Core.Similarity;

/// <summary>
/// Rewrites a source's symbols so that the usual ways to write one thing become the same. No rule parses the language
/// or looks further than <see cref="Reach"/>, so any text takes linear time. Every list of symbols starts and ends
/// with the end of a statement.
/// </summary>
internal static class Rewrites
{
    private const int Reach = 48;

    /// <summary>
    /// Turns <c>x = x + y</c> into <c>x += y</c>. It leaves out <c>i++</c> in all its spellings, because a rewritten
    /// loop has it elsewhere. It also leaves out bare declarations, and assignments to a name that is never read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Assignments(ReadOnlySpan<Symbol> symbols, Names names, Buffer<Symbol> output)
    {
        output.Count = 0;
        var isDeclaring = false;
        for (var at = 0; at < symbols.Length; at++)
        {
            var symbol = symbols[at];
            var follows = at > 0 ? symbols[at - 1].Role : Role.End;
            isDeclaring = symbol.KeepsDeclaring(isDeclaring);
            switch (symbol.Role)
            {
                case Role.Name when isDeclaring && symbols[at + 1].Role is Role.Comma or Role.Semicolon:
                    break;
                case Role.Name
                    when !names[symbol].IsRead && follows != Role.Dot && DeadLength(symbols[at..]) is > 0 and var dead:
                    at += dead - 1;
                    break;
                case Role.Step when follows is Role.Name or Role.Close && symbols[at + 1].Role != Role.Name:
                    AddStep(symbol, output);
                    break;
                case Role.Step:
                    var target = symbols.Slice(at + 1, TargetLength(symbols[(at + 1)..]));
                    at += target.Length;
                    output.Add(target is [{ Role: Role.Open }, .. var inner, { Role: Role.Close }] ? inner : target);
                    AddStep(symbol, output);
                    break;
                case Role.Assign or Role.Compound:
                    at = AddAssignment(symbols, at, output);
                    break;
                default:
                    output.Add(symbol);
                    break;
            }
        }
    }

    /// <summary>Turns <c>a &gt; b</c> into <c>b &lt; a</c>, and gives the sides of <c>==</c> a fixed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Comparisons(Span<Symbol> symbols)
    {
        for (var at = 0; at < symbols.Length; at++)
        {
            var symbol = symbols[at];
            if (symbol.Role is not (Role.Greater or Role.Equal))
            {
                continue;
            }

            var (left, right) = (OperandLength(symbols, at, -1), OperandLength(symbols, at, 1));
            if (symbol.Role == Role.Greater)
            {
                symbols[at] = new(Role.Less, Codes.Less, symbol.Line);
            }
            else if (ShapeOf(symbols.Slice(at - left, left)) >= ShapeOf(symbols.Slice(at + 1, right)))
            {
                continue;
            }

            var both = symbols.Slice(at - left, left + 1 + right);
            both.Reverse();
            both[..right].Reverse();
            both[^left..].Reverse();
            at += right;
        }
    }

    /// <summary>Drops braces, parentheses and types in place, because a copy can add, drop or change them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Symbol> WithoutPunctuation(Span<Symbol> symbols)
    {
        var (count, starts, last) = (0, false, Role.End);
        for (var at = 0; at < symbols.Length; at++)
        {
            var symbol = symbols[at];
            // A statement starts at the same symbol with or without braces, and in 'a = 1, b = 2' too.
            starts |=
                symbol.EndsStatement
                || (
                    last == Role.Close
                    && symbol.Role is Role.Name or Role.Keyword or Role.While
                    && symbol.Code != Codes.And
                    && symbol.Code != Codes.Or
                )
                || (last == Role.Comma && symbol.Role == Role.Name && symbols[at + 1].Role == Role.Assign);
            last = symbol.Role;
            if (
                symbol.Role is Role.Type or Role.Close or Role.Comma or Role.Semicolon or Role.End
                || symbol.Code == Codes.Parenthesis
            )
            {
                continue;
            }

            // 'else if' is as 'elif', which is read as 'if'.
            count -= symbol.Code == Codes.If && count > 0 && symbols[count - 1].Code == Codes.Else ? 1 : 0;
            symbols[count++] = symbol with
            {
                Code = symbol.Role == Role.Compound ? ~symbol.Code : symbol.Code,
                StartsStatement = starts,
            };
            starts = symbol.Code == Codes.Else;
        }

        return symbols[..count];
    }

    /// <returns>The place of the last symbol that it used.</returns>
    private static int AddAssignment(ReadOnlySpan<Symbol> symbols, int at, Buffer<Symbol> output)
    {
        var symbol = symbols[at];
        if (symbol.Role == Role.Assign && symbols[at + 1].Role == Role.Name)
        {
            var length = TargetLength(symbols[(at + 1)..]);
            if (symbols[at + 1 + length].Role == Role.Operator && Repeats(symbols, at, length))
            {
                at += length + 1;
                symbol = symbols[at] with { Role = Role.Compound };
            }
        }

        var isStep = symbol.Role == Role.Compound && (symbol.Code == Codes.Plus || symbol.Code == Codes.Minus);
        if (isStep && symbols[at + 1].Code == Codes.One && symbols[at + 2].Role != Role.Operator)
        {
            AddStep(symbol, output);
            return at + 1;
        }

        output.Add(symbol);
        return at;
    }

    /// <summary>Whether the symbols after a place are those before it.</summary>
    private static bool Repeats(ReadOnlySpan<Symbol> symbols, int at, int length)
    {
        var same = 0;
        while (same < length && length < at && symbols[at - length + same].Means(symbols[at + 1 + same]))
        {
            same++;
        }

        return same == length;
    }

    /// <summary>Adds one to what the output ends with.</summary>
    private static void AddStep(Symbol step, Buffer<Symbol> output)
    {
        if (output.Items is [.., { Role: not Role.Dot } before, { Role: Role.Name }])
        {
            output.Count -= before.EndsStatement || before.Role is Role.Comma or Role.Close ? 1 : 0;
        }
        else
        {
            output.Add([step with { Role = Role.Compound }, new(Role.Literal, Codes.One, step.Line)]);
        }
    }

    /// <summary>The length of a variable such as <c>a[i].x</c>, or of anything in brackets.</summary>
    private static int TargetLength(ReadOnlySpan<Symbol> symbols)
    {
        var (at, depth) = (0, 0);
        for (; at < Reach && !symbols[at].EndsStatement; at++)
        {
            var continues = symbols[at].Role switch
            {
                Role.Name => at == 0 || symbols[at - 1].Role == Role.Dot,
                Role.Dot or Role.Open => true,
                _ => false,
            };
            if (depth == 0 && !continues)
            {
                break;
            }

            depth += symbols[at].Nesting;
        }

        return at;
    }

    /// <summary>The length of the assignment that starts here if it calls nothing, and otherwise 0.</summary>
    private static int DeadLength(ReadOnlySpan<Symbol> symbols)
    {
        var length = symbols[1].Role is Role.Assign or Role.Compound ? LengthUntil(symbols, Role.Comma) : 0;
        for (var at = 2; at < length; at++)
        {
            if (
                symbols[at - 1].Role == Role.Name
                && (symbols[at].Code == Codes.Parenthesis || symbols[at].Role == Role.Name)
            )
            {
                return 0;
            }
        }

        return length;
    }

    /// <summary>How many symbols come before one with this role outside brackets, or the statement's end.</summary>
    public static int LengthUntil(ReadOnlySpan<Symbol> symbols, Role role)
    {
        var (at, depth) = (0, 0);
        for (; at < Math.Min(symbols.Length, Reach) && !symbols[at].EndsStatement; at++)
        {
            depth += symbols[at].Nesting;
            if (depth < 0 || (depth == 0 && symbols[at].Role == role))
            {
                break;
            }
        }

        return at;
    }

    private static int OperandLength(ReadOnlySpan<Symbol> symbols, int comparison, int direction)
    {
        var (length, depth) = (0, 0);
        for (; length < Reach; length++)
        {
            var symbol = symbols[comparison + (direction * (length + 1))];
            if (symbol.EndsStatement || (depth == 0 && !symbol.IsOfOperand))
            {
                break;
            }

            depth += symbol.Nesting * direction;
            if (depth < 0)
            {
                break;
            }
        }

        return length;
    }

    /// <summary>A hash that does not depend on names or on parentheses.</summary>
    private static uint ShapeOf(ReadOnlySpan<Symbol> operand)
    {
        var shape = 0u;
        foreach (var symbol in operand)
        {
            shape = symbol.Nesting != 0 ? shape : (shape * 31) + (symbol.Role == Role.Name ? 1 : symbol.Code);
        }

        return shape;
    }
}
