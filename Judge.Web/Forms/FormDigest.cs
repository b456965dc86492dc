using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Forms;

/// <summary>
/// A hash of what a form holds. The body's own bytes would not do, since a browser picks new boundaries between its
/// parts each time that it sends it.
/// </summary>
internal sealed class FormDigest : IDisposable
{
    private readonly IncrementalHash whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly IncrementalHash part = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static async Task<FormDigest> OfAsync(IFormCollection form)
    {
        var digest = new FormDigest();
        foreach (var (name, values) in form)
        {
            foreach (var value in values)
            {
                digest.Add(name, value);
            }
        }

        foreach (var file in form.Files)
        {
            await using var content = file.OpenReadStream();
            digest.Add(file.Name, file.FileName);
            digest.Append(await SHA256.HashDataAsync(content));
        }

        return digest;
    }

    /// <summary>Adds each text as a part of its own.</summary>
    public void Add(params ReadOnlySpan<string?> texts)
    {
        foreach (var text in texts)
        {
            EndPart();
            Append(Encoding.UTF8.GetBytes(text ?? ""));
        }

        EndPart();
    }

    /// <summary>Adds to the part that follows the last texts, such as a file after its name.</summary>
    public void Append(ReadOnlySpan<byte> bytes) => part.AppendData(bytes);

    public string Finish()
    {
        EndPart();
        return Base64Url.EncodeToString(whole.GetHashAndReset());
    }

    public void Dispose()
    {
        whole.Dispose();
        part.Dispose();
    }

    private void EndPart() => whole.AppendData(part.GetHashAndReset());
}
