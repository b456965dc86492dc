using System.Text;
using System.Text.Json.Serialization;

namespace Judge.Core.Problems;

/// <param name="Name">A relative path with forward slashes, such as <c>testlib.h</c> or <c>lib/graph.py</c>.</param>
public sealed record ProgramFile(string Name, string Blob)
{
    /// <summary>Whether every run of the program starts with a copy of this file in its working folder.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool InWorkingFolder { get; init; }
}

/// <summary>
/// An uploaded checker, interactor, validator, generator or painter. It is compiled once, and runs only in the sandbox.
/// </summary>
/// <param name="Name">What messages and a test's commands call it.</param>
/// <param name="Files">
/// The first is where the program starts. Other sources of its language are compiled with it, and the rest are put in
/// its folder.
/// </param>
public sealed record JuryProgram(string Name, string Language, IReadOnlyList<ProgramFile> Files)
{
    /// <summary>
    /// Whether it is a class of the C# kit with no <c>Main</c> of its own. The kit then starts it, and speaks the ICPC
    /// protocol for it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsKitClass { get; init; }
}

/// <summary>
/// Accepts an input on its standard input with exit code 0, or with 42 under <see cref="Protocol.Icpc"/>.
/// </summary>
public sealed record Validator(JuryProgram Program, Protocol Protocol)
{
    /// <summary>A group's arguments, then a test's, follow these.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>
    /// Set during an import, on a validator that the package's own judge never runs. If it does not accept the
    /// package's tests, it is left out with a warning, and the import goes on.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOptional { get; init; }
}

/// <param name="Validator">The name of the validator that gets them, or null for every one.</param>
public sealed record ValidatorArguments(IReadOnlyList<string> Arguments, string? Validator = null);

/// <summary>How a test's input is made.</summary>
/// <param name="Generator">The name of one of the problem's generators.</param>
/// <param name="File">The file that it writes the input to, or null for its standard output.</param>
public sealed record Generation(string Generator, IReadOnlyList<string> Arguments, string? File = null)
{
    /// <summary>The name of the generator's own file that it gets on standard input, or null for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? StandardInput { get; init; }

    /// <summary>Whether it writes the test's answer to standard error, as DMOJ's generators do.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WritesAnswer { get; init; }

    /// <summary>
    /// The arguments for one test. Its seed replaces <see cref="SearchRules.Seed"/>, or else follows them, which is
    /// enough for testlib and for the kit. Until the test has a seed, its name gives the number for the placeholder.
    /// </summary>
    public IReadOnlyList<string> ArgumentsFor(TestCase test)
    {
        if (!Arguments.Any(word => word.Contains(SearchRules.Seed, StringComparison.Ordinal)))
        {
            return test.Seed is null ? Arguments : [.. Arguments, $"{test.Seed.Value}"];
        }

        var seed = test.Seed?.Value
            ?? 1_000_000_000 + Convert.ToInt32(ContentHash.Of(Encoding.UTF8.GetBytes(test.Name))[..7], 16);
        return [.. Arguments.Select(word => word.Replace(SearchRules.Seed, $"{seed}", StringComparison.Ordinal))];
    }
}

/// <summary>Files that are compiled with every submission in one language: a grader, its header, a library.</summary>
public sealed record LinkedFiles(string Language, IReadOnlyList<ProgramFile> Files)
{
    /// <summary>
    /// The file where the program starts, which makes it a grader. Null when the submission starts it.
    /// </summary>
    public string? Entry { get; init; }

    /// <summary>
    /// The name that these files know the submission by, such as <c>task.py</c>. Null for the language's usual one.
    /// </summary>
    public string? SubmissionName { get; init; }

    /// <summary>The name of the one of its files whose text is put before the submission's, or null for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Prefix { get; init; }

    /// <summary>The name of the one of its files whose text is put after the submission's, or null for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Suffix { get; init; }
}
