using System.Globalization;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.Running;

namespace Judge.Worker.Jury;

/// <summary>
/// Adapts one judge's protocol: it builds the call of a checker or interactor, and parses the response.
/// </summary>
internal abstract class ProtocolAdapter
{
    /// <summary>
    /// The interactor's exit codes that reject the program, regardless of what the program does afterwards.
    /// </summary>
    public abstract IReadOnlyList<int> Rejections { get; }

    public static ProtocolAdapter Of(Protocol protocol, JuryProgram program) =>
        program.IsKitClass ? new KitAdapter() : Of(protocol);

    public static ProtocolAdapter Of(Protocol protocol) =>
        protocol switch
        {
            Protocol.Icpc => new IcpcAdapter(),
            Protocol.Cms => new CmsAdapter(),
            Protocol.ExitCode => new ExitCodeAdapter(),
            Protocol.TestlibCodes => new TestlibCodesAdapter(),
            Protocol.Peg => new PegAdapter(),
            Protocol.Lemon => new LemonAdapter(),
            Protocol.Syzoj => new SyzojAdapter(),
            _ => new TestlibAdapter(),
        };

    /// <param name="call">
    /// The request to complete. It already has the limits, and a path for the jury program's own output.
    /// </param>
    public abstract RunRequest CallChecker(RunRequest call, RunFiles files);

    /// <inheritdoc cref="CallChecker"/>
    public abstract RunRequest CallInteractor(RunRequest call, RunFiles files);

    /// <param name="role">"checker" or "interactor".</param>
    public CheckerResponse Read(string role, RunResult run, RunRequest call, ScoreScale scale)
    {
        var response = run is { Verdict: Verdict.AC or Verdict.RTE, ExitCode: { } code }
            ? Read(code, run, call, scale)
            : null;
        return response is null
                ? CheckerResponse.Fault($"The {role} failed. {JuryMessage.Join(run.Detail, run.Stderr)}")
            : response.Verdict == Verdict.JE ? CheckerResponse.Fault($"The {role} {response.Message}")
            : response;
    }

    /// <summary>
    /// Reads the start of a file that a jury program may have written. Returns null if there is no such file.
    /// </summary>
    protected static string? StartOf(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var reader = new StreamReader(path);
        var start = new char[JuryMessage.LongestMessage + 1];
        return new string(start, 0, reader.ReadBlock(start));
    }

    /// <summary>
    /// Builds an accepting response whose score is the text's first word, or a fault if that is not a number.
    /// </summary>
    protected static CheckerResponse Scored(string text, ScoreScale scale, string message)
    {
        var word = text.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries).FirstOrDefault() ?? "";
        return
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? new CheckerResponse(Verdict.AC, message)
            {
                Number = number,
                Scale = scale == ScoreScale.FractionOrPercent && number > 1 ? ScoreScale.Percent : scale,
            }
            : CheckerResponse.Fault($"gave '{JuryMessage.Join(word)}' where a score was due. {message}".TrimEnd());
    }

    /// <summary>Reads a run as another protocol does.</summary>
    protected static CheckerResponse? ReadAs(
        Protocol protocol,
        int exitCode,
        RunResult run,
        RunRequest call,
        ScoreScale scale
    ) => Of(protocol).Read(exitCode, run, call, scale);

    /// <returns>
    /// Null for an exit code that the protocol does not know. A fault's message completes "The checker ...".
    /// </returns>
    protected abstract CheckerResponse? Read(int exitCode, RunResult run, RunRequest call, ScoreScale scale);
}
