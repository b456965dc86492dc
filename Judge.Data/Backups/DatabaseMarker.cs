using System.Text;
using Judge.Data.Database;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.Data.Backups;

/// <summary>
/// A file in the data folder that says which database its blobs belong to. Without it, a forgotten <c>--database</c> or
/// a deleted file would give an empty site, to which every blob is unused. A database is known by the moment of its
/// first revision, which a backup carries along.
/// </summary>
public sealed class DatabaseMarker(DataFolder data, JudgeDb db, ScratchSpace scratch)
{
    /// <summary>Marks a folder that has no mark, once its database has a revision.</summary>
    /// <returns>Whether the folder and the database belong together.</returns>
    public async Task<bool> BindAsync()
    {
        var moments = await db.Revisions.OrderBy(row => row.Id).Take(1).Select(row => row.CreatedAt).ToListAsync();
        if (moments is not [var first])
        {
            return false;
        }

        var mark = $"{first.UtcTicks}\n";
        if (!File.Exists(data.MarkerFile))
        {
            using var file = scratch.NewFile();
            using (var handle = File.OpenHandle(file.Path, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(handle, Encoding.UTF8.GetBytes(mark), 0);
                RandomAccess.FlushToDisk(handle);
            }

            File.Move(file.Path, data.MarkerFile, overwrite: true);
        }

        return await File.ReadAllTextAsync(data.MarkerFile) == mark;
    }
}
