using Judge.Core;
using Judge.Web.Api;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Clients;

/// <summary>
/// A form from another judge's submit client. Fields that mean nothing here, such as the main class, are ignored.
/// </summary>
internal sealed class ClientForm(ILookup<string, string?> fields)
{
    /// <summary>Null for a field that is absent or empty.</summary>
    public string? this[string name] => fields[name].FirstOrDefault(value => !string.IsNullOrEmpty(value));

    public static async Task<ClientForm> ReadAsync(HttpRequest request) =>
        new((await BufferedBody.ReadFormAsync(request)).ToLookup(field => field.Name, field => field.Value));

    public string? OnlyFile(string name) =>
        fields[name].Count() switch
        {
            0 => throw new BadInputException($"No file was sent in the field '{name}'."),
            1 => fields[name].Single(),
            var count => throw new BadInputException(
                $"A submission is one file, and {count} were sent. Put the whole program in one."
            ),
        };
}
