using System.Runtime.CompilerServices;

namespace Judge.Core.Similarity;

/// <summary>Gives every counting loop one form, under the same terms as <see cref="Rewrites"/>.</summary>
internal static class Loops
{
    /// <summary>
    /// Turns <c>for (i = a; i &lt; b; step)</c>, <c>for i in range(a, b)</c> and <c>for i := a to b</c> into
    /// <c>i = a; while i &lt; b</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rewrite(ReadOnlySpan<Symbol> symbols, Buffer<Symbol> output)
    {
        output.Count = 0;
        for (var at = 0; at < symbols.Length; at++)
        {
            var symbol = symbols[at];
            if (symbol.Code == Codes.Times && TryTimes(symbols[at..], output))
            {
                at += 4;
                continue;
            }

            if (symbol.Role != Role.For)
            {
                output.Add(symbol);
                continue;
            }

            Symbol loop = new(Role.While, Codes.Loop, symbol.Line);
            var start = symbols[at + 1].Role == Role.Open ? at + 2 : at + 1;
            var head = symbols.Slice(start, Rewrites.LengthUntil(symbols[start..], Role.Semicolon));
            var isThreePart = symbols[start + head.Length].Role == Role.Semicolon;
            if (TryRange(head, output))
            {
                at = start + head.Length - 1;
            }
            else if (isThreePart)
            {
                output.Add(symbols.Slice(start, head.Length + 1));
                output.Add(loop);
                at = start + head.Length;
            }
            else
            {
                output.Add(loop);
            }
        }
    }

    private static bool TryRange(ReadOnlySpan<Symbol> head, Buffer<Symbol> output)
    {
        if (head is not [{ Role: Role.Name } counter, { Role: Role.In or Role.Assign }, _, ..])
        {
            return false;
        }

        var isCall = head[2].Code == Codes.Range && head is [_, _, _, { Role: Role.Open }, .., { Role: Role.Close }];
        var range = isCall ? head[4..^1] : head[2..];
        var first = Rewrites.LengthUntil(range, isCall ? Role.Comma : Role.To);
        if (!isCall && first == range.Length)
        {
            return false;
        }

        AddLoop(
            counter,
            first == range.Length ? [] : range[..first],
            first == range.Length ? range : range[(first + 1)..],
            output
        );
        return true;
    }

    /// <summary>Ruby's <c>n.times do |i|</c>, from its third symbol.</summary>
    private static bool TryTimes(ReadOnlySpan<Symbol> symbols, Buffer<Symbol> output)
    {
        if (
            symbols
                is not [
                    _,
                    { Role: Role.End } end,
                    { Role: Role.Operator },
                    { Role: Role.Name } counter,
                    { Role: Role.Operator },
                    ..,
                ]
            || output.Items is not [.., { EndsStatement: true }, var count, { Role: Role.Dot }]
        )
        {
            return false;
        }

        output.Count -= 2;
        AddLoop(counter, [], [count], output);
        output.Add(end);
        return true;
    }

    /// <param name="first">Empty for a loop from 0.</param>
    private static void AddLoop(
        Symbol counter,
        ReadOnlySpan<Symbol> first,
        ReadOnlySpan<Symbol> last,
        Buffer<Symbol> output
    )
    {
        var line = counter.Line;
        output.Add([counter, new(Role.Assign, Codes.Assign, line)]);
        output.Add(first.IsEmpty ? [new(Role.Literal, Codes.Zero, line)] : first);
        output.Add([
            new(Role.End, 0, line),
            new(Role.While, Codes.Loop, line),
            counter,
            new(Role.Less, Codes.Less, line),
        ]);
        output.Add(last);
    }
}
