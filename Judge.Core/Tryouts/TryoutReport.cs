using System.Text.Encodings.Web;
using System.Text.Json;

namespace Judge.Core.Tryouts;

/// <summary>What came of a tryout. It holds its texts itself, each cut to a bounded size.</summary>
public sealed record TryoutReport
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>CE or JE, where nothing ran for that reason.</summary>
    public Verdict? Failure { get; init; }

    public string CompileLog { get; init; } = "";

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The samples that ran, the author's input, or a search's find.</summary>
    public IReadOnlyList<TriedInput> Inputs { get; init; } = [];

    /// <summary>
    /// What did not happen, and why: samples were left out, the input is invalid, the search found nothing.
    /// </summary>
    public string Note { get; init; } = "";

    /// <summary>For admins: what failed on the judge's or the jury's side.</summary>
    public string? Fault { get; init; }

    public static TryoutReport FromJson(string json) => JsonSerializer.Deserialize<TryoutReport>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}

/// <summary>One run of the program.</summary>
/// <param name="Verdict">Null when it ended normally, and nothing checked its output.</param>
/// <param name="Message">The checker's reason, or how the program ended.</param>
/// <param name="Output">With an interactor, the transcript.</param>
public sealed record TriedInput(Verdict? Verdict, string Message, KeptText Output, string Stderr)
{
    /// <summary>The name of the test, if it is a sample. The revision then has its input and answer.</summary>
    public string? Sample { get; init; }

    public KeptText? Input { get; init; }

    public KeptText? Answer { get; init; }

    public TimeSpan? Cpu { get; init; }

    public ByteSize? Memory { get; init; }

    public double? Objective { get; init; }
}

/// <summary>A file, or its start.</summary>
public sealed record KeptText(string Text, bool IsCut = false);
