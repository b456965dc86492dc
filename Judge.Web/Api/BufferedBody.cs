using Judge.Core;
using Judge.Core.Text;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Api;

/// <summary>Reads a submission's body into memory, up to <see cref="Bounds.ApiBody"/>.</summary>
internal static class BufferedBody
{
    // The size is checked here because Kestrel's limit drops the connection mid-upload, and the client would never see
    // the error message.
    public static async Task<MemoryStream> ReadAsync(HttpRequest request)
    {
        var body = new MemoryStream();
        var chunk = new byte[1 << 14];
        while (Math.Max(body.Length, request.ContentLength ?? 0) <= Bounds.ApiBody.Bytes)
        {
            var count = await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted);
            if (count == 0)
            {
                body.Position = 0;
                return body;
            }

            body.Write(chunk, 0, count);
        }

        throw new BadHttpRequestException(
            $"The request is larger than {Bounds.ApiBody}. Send only the source code.",
            StatusCodes.Status413PayloadTooLarge
        );
    }

    /// <summary>Every field of a form, with each file as its text.</summary>
    public static async Task<List<(string Name, string? Value)>> ReadFormAsync(HttpRequest request)
    {
        using var body = await ReadAsync(request);
        IFormCollection form;
        try
        {
            request.Body = body;
            form = await request.ReadFormAsync(request.HttpContext.RequestAborted);
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or InvalidOperationException or NotSupportedException)
        {
            throw new BadInputException($"The body is not a valid form: {error.Message}", error);
        }

        List<(string Name, string? Value)> fields =
        [
            .. form.SelectMany(field => field.Value, (field, value) => (field.Key, value)),
        ];
        foreach (var file in form.Files)
        {
            using var bytes = new MemoryStream();
            await file.CopyToAsync(bytes);
            fields.Add((file.Name, TextFile.Decode(bytes.ToArray(), file.FileName)));
        }

        return fields;
    }
}
