using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Storage;

namespace Judge.Data.Backups;

/// <summary>
/// A file in the data folder that exists from the start of a restore to its end, and so outlives one that is killed.
/// The file is empty until the restore has been allowed to replace a database, and then names that database.
/// </summary>
public sealed class UnfinishedRestore(DataFolder data, JudgeDatabase database)
{
    internal bool Exists => File.Exists(FilePath);

    /// <summary>Whether an earlier restore was allowed to replace this same database.</summary>
    internal bool MayReplace => Exists && File.ReadAllText(FilePath) == DatabaseName;

    private string FilePath => Path.Combine(data.Root, "restoring");

    // The path is relative, so that the name still fits after the folder has been moved.
    private string DatabaseName =>
        database is SqliteDatabase sqlite ? Path.GetRelativePath(data.Root, sqlite.Path) : database.Name;

    /// <exception cref="JudgeFaultException">A restore is running, or was cut short.</exception>
    internal void RequireNone()
    {
        if (Exists)
        {
            throw new JudgeFaultException(
                $"A restore into {data.Root} is unfinished. If it is no longer running, run 'judge restore' again, "
                    + $"and it will go on. To give it up and use the data as it is, delete {FilePath}."
            );
        }
    }

    internal void Begin() => File.OpenHandle(FilePath, FileMode.OpenOrCreate, FileAccess.Write).Dispose();

    internal void AllowReplacing()
    {
        if (!MayReplace)
        {
            using var handle = File.OpenHandle(FilePath, FileMode.Create, FileAccess.Write);
            RandomAccess.Write(handle, Encoding.UTF8.GetBytes(DatabaseName), 0);
            RandomAccess.FlushToDisk(handle);
        }
    }

    internal void End() => File.Delete(FilePath);
}
