using System.ComponentModel;
using System.Text.Json;
using Judge.Core;
using Judge.Core.Text;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Api;

/// <summary>The body of a new submission. It is read by hand, so that each mistake in it gets a message of its own.</summary>
internal sealed record SubmissionRequest(
    [property: Description("The problem's slug.")] string Problem,
    [property: Description("The language's ID.")] string Language,
    [property: Description("The program. In a multipart form it may be a file.")] string Source,
    [property: Description("The slug of the contest that it is for.")] string? Contest = null)
{
    /// <summary>Room for a source at the usual limit, however it is saved and escaped.</summary>
    public static readonly ByteSize LargestBody = ByteSize.FromMegabytes(4);

    private static readonly string[] Names = ["problem", "language", "source", "contest"];

    public static async Task<SubmissionRequest> ReadAsync(HttpRequest request)
    {
        var isJson = request.HasJsonContentType();
        if (!isJson && !request.HasFormContentType)
        {
            throw new BadHttpRequestException(
                $"The body must be JSON or a form, but its Content-Type is {(request.ContentType is { } type ? $"'{type}'" : "missing")}. Set it to application/json or multipart/form-data.",
                StatusCodes.Status415UnsupportedMediaType);
        }

        using var body = await ReadBodyAsync(request);
        Dictionary<string, string?> fields = [];
        foreach (var (name, value) in isJson ? FieldsOfJson(body) : await FieldsOfFormAsync(request, body))
        {
            if (!Names.Contains(name))
            {
                throw new BadInputException(name.StartsWith('{')
                    ? "The body looks like JSON, but was sent as a form. Set Content-Type to application/json."
                    : $"There is no field '{(name.Length > 40 ? name[..40] + "…" : name)}'. The fields are: {string.Join(", ", Names)}.");
            }

            if (!fields.TryAdd(name, value))
            {
                throw new BadInputException($"The field '{name}' is given twice. Give it once.");
            }
        }

        var contest = fields.GetValueOrDefault("contest");
        return new SubmissionRequest(Required("problem"), Required("language"), Required("source"), contest is "" ? null : contest);

        string Required(string name) =>
            fields.GetValueOrDefault(name) ?? throw new BadInputException($"The field '{name}' is missing. A submission needs problem, language and source.");
    }

    // The server's own limit would cut the connection while the client still sends, and so lose the message.
    private static async Task<MemoryStream> ReadBodyAsync(HttpRequest request)
    {
        var body = new MemoryStream();
        var chunk = new byte[1 << 14];
        while (Math.Max(body.Length, request.ContentLength ?? 0) <= LargestBody.Bytes)
        {
            var count = await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted);
            if (count == 0)
            {
                body.Position = 0;
                return body;
            }

            body.Write(chunk, 0, count);
        }

        throw new BadHttpRequestException($"The request is larger than {LargestBody}. Send only the source code.", StatusCodes.Status413PayloadTooLarge);
    }

    private static List<(string Name, string? Value)> FieldsOfJson(MemoryStream body)
    {
        const string Shape = "Send a JSON object with problem, language and source.";
        try
        {
            using var json = body.Length > 0 ? JsonDocument.Parse(TextFile.Decode(body.ToArray(), "The body")) : throw new BadInputException($"The body is empty. {Shape}");
            return json.RootElement.ValueKind == JsonValueKind.Object
                ? [.. json.RootElement.EnumerateObject().Select(field => (field.Name, TextOf(field)))]
                : throw new BadInputException($"The body is JSON, but not an object. {Shape}");
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new BadInputException($"The body is not valid JSON at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}: {cause}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException("A string in the body has half of a \\u surrogate pair. Send the text as UTF-8.", error);
        }

        static string? TextOf(JsonProperty field) => field.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null
            ? field.Value.GetString()
            : throw new BadInputException($"The field '{field.Name}' must be a string. Put its value in double quotes.");
    }

    private static async Task<List<(string Name, string? Value)>> FieldsOfFormAsync(HttpRequest request, MemoryStream body)
    {
        IFormCollection form;
        try
        {
            request.Body = body;
            form = await request.ReadFormAsync(request.HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or InvalidOperationException or NotSupportedException)
        {
            throw new BadInputException($"The body is not a valid form: {error.Message}", error);
        }

        List<(string Name, string? Value)> fields = [.. form.SelectMany(field => field.Value, (field, value) => (field.Key, value))];
        foreach (var file in form.Files)
        {
            using var bytes = new MemoryStream();
            await file.CopyToAsync(bytes);
            fields.Add((file.Name, TextFile.Decode(bytes.ToArray(), file.FileName)));
        }

        return fields;
    }
}
