namespace Judge.Web;

/// <summary>
/// Who may reach a route. What they then see of problems, tests and submissions is for <c>Visibility</c> to say.
/// </summary>
internal enum Audience
{
    Admins,

    /// <summary>Anyone who is signed in, or who sent a token.</summary>
    Users,

    Anyone,

    /// <summary>
    /// Programs with a key of their own. The route checks that key itself, and answers 401, 403 or 404 without it.
    /// </summary>
    KeyHolders,
}

/// <summary>
/// A route's access rule. A route that has none is never served. On a page's handler, it narrows the page's rule.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, Inherited = false)]
internal sealed class OpenToAttribute(Audience audience) : Attribute
{
    public Audience Audience => audience;
}
