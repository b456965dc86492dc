namespace Judge.Problems.Hosting;

/// <summary>One call of a program that the kit starts. A warm program gets its files from memory.</summary>
/// <param name="Open">Opens a file that an argument names.</param>
/// <param name="Write">Writes a text file.</param>
internal sealed record KitCall(
    IReadOnlyList<string> Arguments,
    Stream Input,
    Stream Output,
    Func<string, Stream> Open,
    Action<string, string> Write
);
