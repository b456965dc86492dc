using Judge.Core.Editing;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <summary>
/// How to save an upload: as a new problem with a title and a slug, or into the draft of an existing one.
/// </summary>
internal sealed class UploadForm
{
    public string? Title { get; init; }

    public string? Slug { get; init; }

    /// <summary>The version of the draft that the form was drawn from.</summary>
    public int? Version { get; init; }

    public UploadMode Mode { get; init; }

    /// <summary>The group for the new tests, or null for those that the upload proposes.</summary>
    public string? Group { get; init; }
}
