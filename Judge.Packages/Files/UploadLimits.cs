using Judge.Core;

namespace Judge.Packages.Files;

/// <summary>How much one upload may hold. Past any of these it is refused before a file of it is read.</summary>
public sealed record UploadLimits
{
    public static UploadLimits Default { get; } = new();

    /// <summary>The archive, or the loose files together.</summary>
    public ByteSize Size { get; init; } = Bounds.Upload;

    /// <summary>Files, folders and links. A file behind a link counts again.</summary>
    public int Entries { get; init; } = Bounds.UploadEntries;

    /// <summary>All files, unpacked.</summary>
    public ByteSize Unpacked { get; init; } = Bounds.UploadUnpacked;

    /// <summary>A statement, a source or a file of settings: these are read into memory.</summary>
    public ByteSize TextFile { get; init; } = Bounds.UploadText;

    /// <summary>All such files together. One that is read twice counts twice.</summary>
    public ByteSize AllText { get; init; } = Bounds.UploadAllText;

    public int PathLength { get; init; } = Bounds.UploadPath;

    /// <summary>These limits, narrowed for a teacher.</summary>
    public UploadLimits For(bool isTeacher) =>
        !isTeacher
            ? this
            : this with
            {
                Size = new(Math.Min(Size.Bytes, Bounds.TeacherUpload.Bytes)),
                Unpacked = new(Math.Min(Unpacked.Bytes, Bounds.TeacherUploadUnpacked.Bytes)),
            };

    public BadInputException TooLargeUnpacked(string name) =>
        new($"Unpacked, {name} has more than {Unpacked}, which is the limit.");

    public BadInputException TooManyEntries() =>
        new($"The upload has more than {Entries:N0} files. Split it, or leave out what is not a test.");
}
