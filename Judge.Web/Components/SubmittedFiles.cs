using System.Text;
using Judge.App.Submissions;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Data.Storage;

namespace Judge.Web.Components;

/// <summary>What was submitted, as files to download.</summary>
internal static class SubmittedFiles
{
    public static string NameOfSource(SubmissionRow row, OfferedLanguages languages) =>
        $"{row.Problem}-{row.Id}{languages.Find(row.Language)?.Extensions[0] ?? ".txt"}";

    /// <summary>One program, or the outputs for an output-only problem.</summary>
    public static IEnumerable<ZippedFile> Of(
        SubmissionRow row,
        string source,
        OfferedLanguages languages,
        BlobStore blobs
    ) =>
        row.Language == SubmittedOutputs.Language
            ? SubmittedOutputs
                .Parse(source)
                .Blobs.Select(output => new ZippedFile($"{output.Key}.out", () => blobs.Open(output.Value)))
            : [new ZippedFile(NameOfSource(row, languages), () => new MemoryStream(Encoding.UTF8.GetBytes(source)))];
}
