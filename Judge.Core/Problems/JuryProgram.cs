namespace Judge.Core.Problems;

/// <param name="Name">A relative path with forward slashes, such as <c>testlib.h</c> or <c>lib/graph.py</c>.</param>
public sealed record ProgramFile(string Name, string Blob);

/// <summary>
/// An uploaded checker, interactor, validator or generator. It is compiled once, and runs only in the sandbox.
/// </summary>
/// <param name="Name">What messages and a test's commands call it.</param>
/// <param name="Files">
/// The first is where the program starts. Other sources of its language are compiled with it, and the rest are put in
/// its folder.
/// </param>
public sealed record JuryProgram(string Name, string Language, IReadOnlyList<ProgramFile> Files);

/// <summary>How the judge calls a jury program, and how the program answers.</summary>
public enum Protocol
{
    Testlib,
    Icpc,
    Cms,
}

/// <summary>
/// Accepts an input on its standard input with exit code 0, or with 42 under <see cref="Protocol.Icpc"/>.
/// </summary>
public sealed record Validator(JuryProgram Program, Protocol Protocol)
{
    /// <summary>A group's arguments, then a test's, follow these.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];
}

/// <param name="Validator">The name of the validator that gets them, or null for every one.</param>
public sealed record ValidatorArguments(IReadOnlyList<string> Arguments, string? Validator = null);

/// <summary>How a test's input is made.</summary>
/// <param name="Generator">The name of one of the problem's generators.</param>
/// <param name="File">The file that it writes the input to, or null for its standard output.</param>
public sealed record Generation(string Generator, IReadOnlyList<string> Arguments, string? File = null);

/// <summary>
/// Talks to the submission. Under <see cref="Protocol.Testlib"/> the problem's checker then reads what it wrote to its
/// output file; under the others the interactor gives the verdict.
/// </summary>
public sealed record Interactor(JuryProgram Program, Protocol Protocol)
{
    /// <summary>A test's <see cref="TestCase.CheckerArguments"/> follow these.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    public ScoreScale Scale { get; init; }

    /// <summary>
    /// For a CMS stub: the submission's arguments name the pipe to read and the pipe to write, in place of standard
    /// input and output.
    /// </summary>
    public bool NamesPipes { get; init; }

    /// <summary>Older CMS managers and their stubs take the pipe to write first, and the pipe to read second.</summary>
    public bool WritesFirstPipe { get; init; }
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
}

/// <summary>
/// The time limit is the slowest accepted solution's time, multiplied, and rounded up to a whole number of steps.
/// </summary>
public sealed record TimeRule(double Multiplier, TimeSpan Step)
{
    public TimeSpan LimitFor(TimeSpan slowest) => Step * Math.Max(1, Math.Ceiling(slowest * Multiplier / Step));
}
