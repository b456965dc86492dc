namespace Judge.Core.Problems;

/// <summary>One named value in one of a problem's keys.</summary>
/// <param name="Name">The name is hashed along with the value, so it must never change.</param>
/// <param name="Read">Gives null for a value that the key leaves out. Only a result key has a test.</param>
internal sealed record KeyPart(KeyKind Key, string Name, Func<ProblemDefinition, TestCase?, object?> Read)
{
    /// <summary>A value that a program's result on one test depends on. If it changes, that test runs again.</summary>
    public static KeyPart OfResult<T>(string name, Func<ProblemDefinition, TestCase, T> read) =>
        new(KeyKind.Result, name, (problem, test) => UnlessDefault(read(problem, test!)));

    /// <summary>
    /// A value that the score depends on. If it changes, submissions are scored from their stored results.
    /// </summary>
    public static KeyPart OfScore<T>(string name, Func<ProblemDefinition, T> read) =>
        new(KeyKind.Judging, name, (problem, _) => UnlessDefault(read(problem)));

    /// <summary>
    /// A value that compiling depends on. If it changes, a source that failed to compile is tried again.
    /// </summary>
    public static KeyPart OfCompiling<T>(string name, Func<ProblemDefinition, T> read) =>
        new(KeyKind.Compiling, name, (problem, _) => UnlessDefault(read(problem)));

    private static object? UnlessDefault<T>(T value) =>
        EqualityComparer<T>.Default.Equals(value, default) ? null : value;
}

internal enum KeyKind
{
    Result,
    Judging,
    Compiling,
}
