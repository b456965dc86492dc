namespace Judge.Core.Problems;

/// <param name="Language">A language tag: en, sr.</param>
/// <param name="Markdown">The samples go where it has the line <see cref="SamplesMarker"/>, or else after it.</param>
/// <param name="Pdf">The blob of a PDF, which is shown after the Markdown or in its place.</param>
public sealed record Statement(string Language, string Markdown, string? Pdf = null)
{
    public const string SamplesMarker = "<!-- samples -->";
}

public sealed record Attachment(string Name, string Blob);
