using System.ComponentModel;
using System.Text.Json;
using Judge.Core;
using Judge.Core.Text;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Api;

/// <summary>
/// The body of a new submission. It is read by hand, so that each mistake in it gets a message of its own.
/// </summary>
internal sealed record SubmissionRequest(
    [property: Description("The problem's slug.")] string Problem,
    [property: Description("The language's ID.")] string Language,
    [property: Description("The program. In a multipart form it may be a file.")] string Source,
    [property: Description("The slug of the contest that it is for.")] string? Contest = null
)
{
    private static readonly string[] Names = ["problem", "language", "source", "contest"];

    public static async Task<SubmissionRequest> ReadAsync(HttpRequest request)
    {
        var isJson = request.HasJsonContentType();
        if (!isJson && !request.HasFormContentType)
        {
            throw new BadHttpRequestException(
                "The body must be JSON or a form, "
                    + $"but its Content-Type is {(request.ContentType is { } type ? $"'{type}'" : "missing")}. "
                    + "Set it to application/json or multipart/form-data.",
                StatusCodes.Status415UnsupportedMediaType
            );
        }

        Dictionary<string, string?> fields = [];
        foreach (
            var (name, value) in isJson
                ? FieldsOfJson(await BufferedBody.ReadAsync(request))
                : await BufferedBody.ReadFormAsync(request)
        )
        {
            if (!Names.Contains(name))
            {
                throw new BadInputException(
                    name.StartsWith('{')
                        ? "The body looks like JSON, but was sent as a form. Set Content-Type to application/json."
                        : $"There is no field '{(name.Length > 40 ? name.Head(40) + "…" : name)}'. "
                            + $"The fields are: {string.Join(", ", Names)}."
                );
            }

            if (!fields.TryAdd(name, value))
            {
                throw new BadInputException($"The field '{name}' is given twice. Give it once.");
            }
        }

        var contest = fields.GetValueOrDefault("contest");
        return new SubmissionRequest(
            Required("problem"),
            Required("language"),
            Required("source"),
            contest is "" ? null : contest
        );

        string Required(string name) =>
            fields.GetValueOrDefault(name)
            ?? throw new BadInputException(
                $"The field '{name}' is missing. A submission needs problem, language and source."
            );
    }

    private static List<(string Name, string? Value)> FieldsOfJson(MemoryStream body)
    {
        const string Shape = "Send a JSON object with problem, language and source.";
        try
        {
            using var json =
                body.Length > 0
                    ? JsonDocument.Parse(
                        TextFile.Decode(body.ToArray(), "The body"),
                        new JsonDocumentOptions { MaxDepth = Bounds.JsonDepth }
                    )
                    : throw new BadInputException($"The body is empty. {Shape}");
            return json.RootElement.ValueKind == JsonValueKind.Object
                ? [.. json.RootElement.EnumerateObject().Select(field => (field.Name, TextOf(field)))]
                : throw new BadInputException($"The body is JSON, but not an object. {Shape}");
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new BadInputException(
                $"The body is not valid JSON at line {error.LineNumber + 1}, "
                    + $"byte {error.BytePositionInLine + 1}: {cause}",
                error
            );
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException(
                "A string in the body has half of a \\u surrogate pair. Send the text as UTF-8.",
                error
            );
        }

        static string? TextOf(JsonProperty field) =>
            field.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                ? field.Value.GetString()
                : throw new BadInputException(
                    $"The field '{field.Name}' must be a string. Put its value in double quotes."
                );
    }
}
