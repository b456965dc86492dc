using System.Text;
using Judge.Core;
using Judge.Core.Text;
using Judge.Data.Database;
using Judge.Data.Storage;
using Judge.Packages.Programs;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <summary>The testlib.h that a jury program gets when it brings none: the site's, or else the host's.</summary>
public sealed class TestlibHeader(JudgeDb db, BlobStore blobs)
{
    private static readonly string[] HostFolders = ["/usr/local/include", "/usr/include", "/usr/include/testlib"];

    public static string? HostPath =>
        HostFolders.Select(folder => Path.Join(folder, Testlib.FileName)).FirstOrDefault(File.Exists);

    /// <summary>The blob of the copy that an admin supplied.</summary>
    public Task<string?> SuppliedAsync() => db.SiteSettings.Select(settings => settings.Testlib).SingleOrDefaultAsync();

    /// <summary>Null if there is none.</summary>
    public async Task<string?> ReadAsync() =>
        (await SuppliedAsync() is { } blob && blobs.IsIntact(blob) ? blobs.PathOf(blob) : HostPath) is { } path
            ? TextFile.Decode(await File.ReadAllBytesAsync(path), Testlib.FileName)
            : null;

    /// <exception cref="BadInputException">The file is too large, or is not that header.</exception>
    public async Task SupplyAsync(string name, Stream content)
    {
        var text = await SourceCode.ReadAsync(content, name, Bounds.JurySource);
        if (!text.Contains("registerTestlibCmd", StringComparison.Ordinal) || text.TrimStart().StartsWith('<'))
        {
            throw new BadInputException(
                $"{name} is not testlib.h. Save the header itself, and not the page that shows it."
            );
        }

        var blob = blobs.Add(Encoding.UTF8.GetBytes(text));
        await db.ChangeSettingsAsync(settings => settings.Testlib = blob);
    }
}
