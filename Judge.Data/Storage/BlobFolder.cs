using System.Security.Cryptography;
using Judge.Core;

namespace Judge.Data.Storage;

/// <summary>
/// The blobs are kept in a folder with a random name. Under Landlock alone, a program cannot list a folder but can ask
/// whether a path exists. If it knew the blobs' folder, it could test a guessed answer by looking for its hash.
/// </summary>
internal static class BlobFolder
{
    /// <summary>Returns the folder's path, and creates the folder on first use.</summary>
    public static string Find(DataFolder data)
    {
        using var alone = FileLock.Take(data.LockOf("blobs"));
        var folder = Directory.GetDirectories(data.Blobs, "store-*").Order(StringComparer.Ordinal).FirstOrDefault()
            ?? Directory
                .CreateDirectory(
                    Path.Combine(data.Blobs, $"store-{RandomNumberGenerator.GetHexString(32, lowercase: true)}")
                )
                .FullName;

        // Blobs that were copied in from another data folder are moved into this one's folder.
        foreach (var other in Directory.GetDirectories(data.Blobs).Where(other => other != folder))
        {
            foreach (
                var file in Directory
                    .GetFiles(other, "*", SearchOption.AllDirectories)
                    .Where(file => ContentHash.IsValid(Path.GetFileName(file)))
            )
            {
                var name = Path.GetFileName(file);
                var place = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, name[..2])).FullName, name);
                if (!File.Exists(place))
                {
                    File.Move(file, place);
                }
            }
        }

        return folder;
    }
}
