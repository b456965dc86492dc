using Judge.Data.Storage;
using Judge.Packages;

namespace Judge.Web.Pages.Admin.Problems.Uploading;

/// <param name="Next">The page to go on to.</param>
internal sealed record SavedUpload(string Confirmation, string Next);

/// <summary>An upload between its arrival and an admin's word on its report. All of it lies in scratch space.</summary>
internal sealed class PendingUpload(ScratchSpace scratch, BlobStore blobs) : IDisposable
{
    private readonly List<(string Name, string Path)> files = [];

    /// <summary>As they were sent, until they have been read.</summary>
    public IReadOnlyList<(string Name, string Path)> Files => files;

    public StagedBlobs Staged { get; } = new(scratch, blobs);

    /// <summary>Ends when the files have been read, or could not be. It never fails.</summary>
    public Task Reading { get; set; } = Task.CompletedTask;

    public Import? Import { get; set; }

    /// <summary>Kept so that a second click on the button leads where the first did.</summary>
    public SavedUpload? Saved { get; set; }

    /// <summary>The path to write a file to. Its name never reaches the disk.</summary>
    public string AddFile(string name)
    {
        files.Add((name, scratch.NewFile().Path));
        return files[^1].Path;
    }

    public void DropFiles()
    {
        files.ForEach(file => File.Delete(file.Path));
        files.Clear();
    }

    public void Dispose()
    {
        DropFiles();
        Staged.Dispose();
    }
}
