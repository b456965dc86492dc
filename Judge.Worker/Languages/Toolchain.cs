using Judge.Core;
using Judge.Core.Languages;

namespace Judge.Worker.Languages;

/// <summary>A language whose compiler and runtime were found on this host.</summary>
public sealed class Toolchain
{
    internal const string HeapMb = "heapMb",
        HeapHex = "heapHex",
        StackKb = "stackKb",
        Entry = "entry",
        Macros = "macros",
        Sources = "sources";

    // The JVM refuses a larger stack.
    private static readonly ByteSize LargestStack = ByteSize.FromMegabytes(1024);

    private readonly Placeholders values;

    internal Toolchain(LanguageDefinition definition, Placeholders values, IReadOnlyList<Library> libraries)
    {
        (Definition, this.values, Libraries) = (definition, values, libraries);
        Language = definition.Language with
        {
            Version = values.Fill("{version}"),
            Libraries = [.. libraries.Where(library => library.IsInstalled).Select(library => library.Name)],
        };
    }

    public Language Language { get; }

    public IReadOnlyList<Library> Libraries { get; }

    internal LanguageDefinition Definition { get; }

    internal Stage? Prepare => Definition.Prepare?.Fill(values);

    internal Stage? PrepareShortcut => Definition.Shortcut?.Prepare.Fill(values);

    internal Stage? Warm => Definition.Warm?.Start.Fill(values);

    internal IReadOnlyList<string> RunExposes => Run(Definition.Source, default).Expose;

    internal bool IsSource(string name) => Language.Extensions.Contains(Path.GetExtension(name));

    internal Stage Compile(Sources source) => Definition.Compile.Fill(ValuesFor(source));

    internal IReadOnlyList<string>? WarmArguments(Sources source) =>
        Definition.Warm is { } warm ? ValuesFor(source).Fill(warm.Arguments) : null;

    /// <summary>
    /// The compile stage with the shortcut's arguments, or null if the shortcut does not fit the source. It never fits
    /// a program of several sources, because the arguments would apply to all of them.
    /// </summary>
    internal Stage? Shortcut(Sources source) =>
        Definition.Shortcut is { } shortcut
        && !source.Beside.Any(file => IsSource(file.Name))
        && shortcut.When.IsMatch(source.Text)
            ? (Definition.Compile with { Command = [.. Definition.Compile.Command, .. shortcut.Arguments] }).Fill(
                ValuesFor(source)
            )
            : null;

    internal Stage Run(string entry, ByteSize memoryLimit, ByteSize? heapLimit = null)
    {
        var heap = heapLimit ?? (memoryLimit + Definition.HeapAllowance);
        return Definition.Run.Fill(
            values
                .With(Entry, entry)
                .With(HeapMb, $"{Math.Ceiling(heap.Megabytes)}")
                .With(HeapHex, $"0x{heap.Bytes:X}")
                .With(StackKb, $"{Math.Min(memoryLimit.Kilobytes, LargestStack.Kilobytes)}")
        );
    }

    private Placeholders ValuesFor(Sources source) =>
        values
            .With(Entry, source.EntryIn(this))
            .With(Macros, source.Macros)
            .With(
                Sources,
                [
                    source.NameIn(this),
                    .. source.Beside.Select(file => file.Name).Where(IsSource),
                    .. source.Supplied.Select(file => file.Name),
                ]
            );
}

/// <summary>A library that programs may use where the host has it, such as NumPy.</summary>
/// <param name="Cure">How to install it.</param>
public sealed record Library(string Name, bool IsInstalled, string Cure);

/// <param name="Cure">How to install it.</param>
public sealed record MissingToolchain(string Id, string Name, IReadOnlyList<string> Extensions, string Cure);
