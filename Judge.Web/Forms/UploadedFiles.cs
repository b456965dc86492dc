using Judge.Data.Storage;
using Judge.Packages.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Forms;

/// <summary>The files of one request's form. They lie in scratch space, and are deleted on disposal.</summary>
internal sealed class UploadedFiles(ScratchSpace scratch) : IDisposable
{
    private readonly List<(string Name, string Path)> files = [];

    public IReadOnlyList<(string Name, string Path)> All => files;

    /// <inheritdoc cref="StreamedForm.ReadAsync"/>
    public static async Task<UploadedFiles> ReadAsync(HttpContext http, UploadLimits limits, bool hasToken)
    {
        var uploaded = new UploadedFiles(http.RequestServices.GetRequiredService<ScratchSpace>());
        try
        {
            await StreamedForm.ReadAsync(http, uploaded.Add, limits, hasToken);
            return uploaded;
        }
        catch
        {
            uploaded.Dispose();
            throw;
        }
    }

    /// <summary>Returns the path to write the file to. The name that the sender chose is no part of it.</summary>
    public string Add(string name)
    {
        files.Add((name, scratch.NewFile().Path));
        return files[^1].Path;
    }

    public void Dispose() => files.ForEach(file => File.Delete(file.Path));
}
