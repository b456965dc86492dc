using System.Runtime.CompilerServices;

namespace Judge.Core.Similarity;

/// <summary>What is known of one name in a source.</summary>
internal struct NameUse
{
    /// <summary>Whether the source may define it, so that a copy can rename it. If not, it is a library's.</summary>
    public bool IsOwn;

    /// <summary>Whether anything but an assignment to itself uses its value.</summary>
    public bool IsRead;

    /// <summary>Whether code that may run has it.</summary>
    public bool IsReached;

    /// <summary>The last of the functions with this name, from 1, or 0.</summary>
    public int LastFunction;

    /// <summary>Where it was last seen while fingerprints are taken, from 1.</summary>
    public int LastPlace;

    /// <summary>The symbols that stood around it there.</summary>
    public uint LastContext;
}

/// <summary>The names of one source.</summary>
internal sealed class Names
{
    private const int LongestParameters = 40;

    private readonly Numbering spellings = new();
    private readonly Buffer<NameUse> uses = new();

    public ref NameUse this[Symbol name] => ref uses.Items[name.Index];

    public void Clear()
    {
        spellings.Clear();
        uses.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(uint spelling)
    {
        var number = spellings.Add(spelling);
        if (number == uses.Count)
        {
            uses.Add(default(NameUse));
        }

        return number;
    }

    /// <summary>Finds out which names are the source's own, and which are read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Study(ReadOnlySpan<Symbol> symbols, bool areAllRead)
    {
        var (assigned, isDeclaring) = (-1, false);
        for (var at = 1; at < symbols.Length - 1; at++)
        {
            var symbol = symbols[at];
            isDeclaring = symbol.KeepsDeclaring(isDeclaring);
            if (symbol.Role != Role.Name)
            {
                assigned = symbol.EndsStatement ? -1 : assigned;
                continue;
            }

            var (before, after) = (symbols[at - 1], symbols[at + 1]);
            var isAssigned = after.Role is Role.Assign or Role.Compound;
            ref var use = ref this[symbol];
            if (isAssigned && (before.EndsStatement || before.Role is Role.Type or Role.Comma))
            {
                assigned = symbol.Index;
            }
            else
            {
                var isStepped = after.Role == Role.Step && before.EndsStatement;
                var isDeclared =
                    isDeclaring && before.Role is Role.Type or Role.Comma && after.Role is Role.Comma or Role.Semicolon;
                use.IsRead |= symbol.Index != assigned && !isStepped && !isDeclared;
            }

            use.IsRead |= areAllRead;
            use.IsOwn =
                use.IsOwn
                || isAssigned
                || after.Role == Role.Step
                || (before.Role != Role.Dot && !IsCall(symbols[(at - 1)..]));
        }
    }

    /// <summary>Whether the second symbol is surely called here, and not defined.</summary>
    private static bool IsCall(ReadOnlySpan<Symbol> symbols)
    {
        if (
            symbols[2].Code != Codes.Parenthesis
            || symbols[0].Role is Role.Name or Role.Type or Role.Define
            || Codes.MayEndType(symbols[0].Code)
        )
        {
            return false;
        }

        // A method in JavaScript and a constructor have nothing before their name, but have a body.
        var depth = 0;
        for (var at = 2; symbols[0].EndsStatement && at < Math.Min(symbols.Length - 1, LongestParameters); at++)
        {
            depth += symbols[at].Nesting;
            if (depth == 0)
            {
                return symbols[at + 1].Role != Role.Assign && symbols[at + 1].Code != Codes.Brace;
            }
        }

        return true;
    }
}
