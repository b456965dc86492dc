using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Live;

/// <summary>
/// A stream's address is its page's, with <c>parts</c> listing the handlers of its fragments and <c>handler</c> naming
/// the first.
/// </summary>
internal static class LiveAddress
{
    public const string Parts = "parts";

    private const string Handler = "handler";

    /// <summary>The id of a trial run that the page follows. Only one fragment depends on it.</summary>
    private const string Run = "run";

    public static string Of(HttpRequest page, IReadOnlyList<string> parts) =>
        page.Path + PageQueryOf(page).Add(Handler, parts[0]).Add(Parts, string.Join(',', parts));

    public static string HandlerOf(ActionContext stream) => stream.HttpContext.Request.Query[Handler].ToString();

    /// <summary>The query of the page that a stream belongs to.</summary>
    public static QueryString PageQueryOf(HttpRequest request) =>
        QueryString.Create(request.Query.Where(pair => pair.Key.ToLowerInvariant() is not (Handler or Parts or Run)));
}
