using Judge.App.Permissions;
using Judge.Core.Text;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Components;

/// <summary>
/// Asks before a form publishes something hidden. The page passes <see cref="Consent"/> to its use case. If that throws
/// <see cref="UnconfirmedPublicationException"/>, the page is drawn again, and the partial view
/// <c>_PublicationQuestion</c> puts the question and a button that agrees into the same form.
/// </summary>
/// <remarks>There is one for each request.</remarks>
internal sealed class PublicationQuestion(IHttpContextAccessor accessor)
{
    public const string Field = "publish";

    /// <summary>A confirmation travels in a cookie.</summary>
    private const int LongestReport = 600;

    private Publication? agreed;

    /// <summary>What the form that was just sent would have published. Null when there is nothing to ask.</summary>
    public Publication? Asked { get; private set; }

    /// <summary>Agrees only to just what the question listed.</summary>
    public bool Consent(Publication publication)
    {
        var request = accessor.HttpContext!.Request;
        agreed = request.HasFormContentType && request.Form[Field] == publication.Fingerprint ? publication : null;
        return agreed is not null;
    }

    public void Ask(UnconfirmedPublicationException refusal) =>
        (Asked, accessor.HttpContext!.Response.StatusCode) = (refusal.Publication, StatusCodes.Status409Conflict);

    /// <summary>Adds what was published to a confirmation, and so to the audit log.</summary>
    public string Reported(string confirmation) =>
        agreed is null ? confirmation : $"{confirmation} {agreed.ToString().Head(LongestReport)}";
}
