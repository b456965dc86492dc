using System.Globalization;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>One protocol: how its checkers and interactors are called, and how their answers read.</summary>
internal abstract class Dialect
{
    private const int LongestMessage = 2000;

    /// <summary>An interactor's exit codes that reject the program, whatever it goes on to do.</summary>
    public abstract IReadOnlyList<int> Rejections { get; }

    public static Dialect Of(Protocol protocol) =>
        protocol switch
        {
            Protocol.Icpc => new IcpcDialect(),
            Protocol.Cms => new CmsDialect(),
            _ => new TestlibDialect(),
        };

    /// <param name="call">With the limits, and a path for whatever the program writes as its own output.</param>
    public abstract RunRequest CallChecker(RunRequest call, Trial trial);

    /// <inheritdoc cref="CallChecker"/>
    public abstract RunRequest CallInteractor(RunRequest call, Trial trial);

    /// <param name="role">"checker" or "interactor".</param>
    public Ruling Read(string role, RunResult run, RunRequest call, ScoreScale scale)
    {
        var ruling = run is { Verdict: Verdict.AC or Verdict.RTE, ExitCode: { } code }
            ? Read(code, run, call, scale)
            : null;
        return ruling is null ? Ruling.Fault($"The {role} failed. {Join(run.Detail, run.Stderr)}")
            : ruling.Verdict == Verdict.JE ? Ruling.Fault($"The {role} {ruling.Message}")
            : ruling;
    }

    /// <summary>A message from its parts, cut to a length that suits a page.</summary>
    public static string Join(params IEnumerable<string?> parts)
    {
        var text = Outcome.Legible(
            string.Join('\n', parts.Select(part => part?.Trim()).Where(part => !string.IsNullOrEmpty(part)))
        );
        return text.Length > LongestMessage ? string.Concat(text.EnumerateRunes().Take(LongestMessage)) + "…" : text;
    }

    /// <summary>The start of a file that a program may have left.</summary>
    protected static string? StartOf(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var reader = new StreamReader(path);
        var start = new char[LongestMessage + 1];
        return new string(start, 0, reader.ReadBlock(start));
    }

    /// <summary>An acceptance with the number that the text starts with.</summary>
    protected static Ruling Scored(string text, ScoreScale scale, string message)
    {
        var word = text.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries).FirstOrDefault() ?? "";
        return
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? new Ruling(Verdict.AC, message) { Number = number, Scale = scale }
            : Ruling.Fault($"gave '{Join(word)}' where a score was due. {message}".TrimEnd());
    }

    /// <returns>
    /// Null for an exit code that the protocol does not know. A fault's message completes "The checker ...".
    /// </returns>
    protected abstract Ruling? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale);
}
