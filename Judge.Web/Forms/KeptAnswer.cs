using System.Net.Mime;
using System.Security.Cryptography;
using System.Text.Json;
using Judge.Core;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Forms;

/// <summary>The answer to an accepted form, as a second send of that form gets it.</summary>
/// <param name="Reader">The id of the user who got it, or null for a visitor.</param>
/// <param name="SignsIn">Whether it carries a new sign-in, so that its sender may not be its reader yet.</param>
internal sealed record KeptAnswer(
    int Status,
    Dictionary<string, string?[]> Headers,
    byte[] Body,
    string? Reader,
    bool SignsIn,
    DateTimeOffset At
)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromMinutes(Bounds.RepeatMinutes);

    /// <summary>
    /// A page that answered a form stays in its tab, where a reload sends the form again even days later. So its
    /// receipt outlives the time in which it is shown.
    /// </summary>
    public TimeSpan Lifetime() => IsPage() ? TimeSpan.FromDays(Bounds.ReloadDays) : Freshness;

    /// <summary>Null if the keys that protected it are gone.</summary>
    public static KeptAnswer? Unprotect(string kept, IDataProtector protector)
    {
        try
        {
            return JsonSerializer.Deserialize<KeptAnswer>(protector.Unprotect(Convert.FromBase64String(kept)));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public string Protect(IDataProtector protector) =>
        Convert.ToBase64String(protector.Protect(JsonSerializer.SerializeToUtf8Bytes(this)));

    public async Task SendAsync(HttpResponse response, DateTimeOffset now)
    {
        if (IsPage() && now - At > Freshness)
        {
            throw new BadInputException(
                "This form was sent before, and nothing was done again. "
                    + $"What it showed, such as a password, is kept for only {Bounds.RepeatMinutes} minutes."
            );
        }

        response.StatusCode = Status;
        foreach (var (name, values) in Headers)
        {
            response.Headers[name] = values;
        }

        if (Body.Length > 0)
        {
            await response.Body.WriteAsync(Body);
        }
    }

    private bool IsPage() =>
        Headers.GetValueOrDefault("Content-Type") is [{ } type]
        && type.StartsWith(MediaTypeNames.Text.Html, StringComparison.Ordinal);
}
