using System.Text;
using Judge.Data.Database;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Backups;

/// <summary>
/// A file in the data folder that records which database its blobs belong to. Without it, a forgotten <c>--database</c>
/// or a deleted database file would look like an empty site, and the collector would remove every blob. A database is
/// identified by the time of its first revision, which survives a backup and restore.
/// </summary>
public sealed class DatabaseMarker(DataFolder data, JudgeDb db, ScratchSpace scratch)
{
    /// <summary>Writes the marker file if it is missing and the database has a revision.</summary>
    /// <returns>Whether the folder and the database belong together.</returns>
    public async Task<bool> BindAsync()
    {
        var moments = await db.Revisions.OrderBy(row => row.Id).Take(1).Select(row => row.CreatedAt).ToListAsync();
        if (moments is not [var first])
        {
            return false;
        }

        var marker = $"{first.UtcTicks}\n";
        if (!File.Exists(data.MarkerFile))
        {
            using var file = scratch.NewFile();
            using (var handle = File.OpenHandle(file.Path, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(handle, Encoding.UTF8.GetBytes(marker), 0);
                RandomAccess.FlushToDisk(handle);
            }

            File.Move(file.Path, data.MarkerFile, overwrite: true);
        }

        return await File.ReadAllTextAsync(data.MarkerFile) == marker;
    }
}
