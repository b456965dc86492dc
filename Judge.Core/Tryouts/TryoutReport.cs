using System.Text.Encodings.Web;
using System.Text.Json;

namespace Judge.Core.Tryouts;

/// <summary>
/// The result of a trial run or of a search. Its texts are stored in it, not as blobs, and each is cut to a bounded
/// size.
/// </summary>
public sealed record TryoutReport
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>CE or JE if that is why nothing ran, and otherwise null.</summary>
    public Verdict? Failure { get; init; }

    public string CompileLog { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The samples that ran, the author's own input, or the failing input that a search found.</summary>
    public IReadOnlyList<TriedInput> Inputs { get; init; } = [];

    /// <summary>
    /// Tells the author what was not done and why: for example, samples were left out, the input is invalid, or the
    /// search found nothing.
    /// </summary>
    public string Note { get; init; } = "";

    /// <summary>For admins: what failed on the judge's or the jury's side.</summary>
    public string? Fault { get; init; }

    public static TryoutReport FromJson(string json) => JsonSerializer.Deserialize<TryoutReport>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}

/// <summary>One run of the program.</summary>
/// <param name="Verdict">Null when the program ended normally and its output was not checked.</param>
/// <param name="Message">The checker's reason, or how the program ended.</param>
/// <param name="Output">The program's output, or the transcript on an interactive problem.</param>
public sealed record TriedInput(Verdict? Verdict, string Message, KeptText Output, string Stderr)
{
    /// <summary>
    /// The test's name, if the input is a sample. Its input and answer are then read from the revision.
    /// </summary>
    public string? Sample { get; init; }

    public KeptText? Input { get; init; }

    public KeptText? Answer { get; init; }

    public TimeSpan? Cpu { get; init; }

    public ByteSize? Memory { get; init; }

    public double? Objective { get; init; }

    /// <summary>The SVG that the problem's painter drew of the output.</summary>
    public string? Picture { get; init; }

    /// <summary>For the visualiser: the raw value of each case.</summary>
    public IReadOnlyList<double>? CaseObjectives { get; init; }

    /// <summary>For the visualiser: what the checker says the raw value is made of.</summary>
    public IReadOnlyList<ScorePart>? Parts { get; init; }
}

public sealed record ScorePart(string Name, double Value);

/// <summary>The text of a file, or only its start if <paramref name="IsCut"/> is set.</summary>
public sealed record KeptText(string Text, bool IsCut = false)
{
    /// <summary>Whether the whole file is kept outside the report, as a drawing's files are.</summary>
    public bool IsKeptWhole { get; init; }
}
