using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Submissions;

namespace Judge.Web.Pages.Submissions;

/// <summary>Formats the parts of a result. An unknown value is shown as a dash.</summary>
internal static class ResultFormat
{
    private const string Unknown = "–";

    public static string Time(long? milliseconds) =>
        milliseconds is { } known ? Format.Duration(TimeSpan.FromMilliseconds(known)) : Unknown;

    public static string Memory(long? kilobytes) =>
        kilobytes is { } known ? ByteSize.FromKilobytes(known).ToString() : Unknown;

    public static string RawValue(double? value) => value is { } known ? Format.Number(known) : Unknown;

    public static string Heading(this Objective objective) =>
        objective.Label is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "Raw value";

    public static string GroupName(string name) =>
        name == Group.SamplesName ? "Samples"
        : name.All(char.IsAsciiDigit) ? $"Subtask {name}"
        : name;

    /// <summary>Falls back to the id, since a submission's language may no longer be offered.</summary>
    public static string NameOf(this OfferedLanguages languages, string id) =>
        id == SubmittedOutputs.Language ? "Outputs" : languages.Find(id)?.Name ?? id;
}
