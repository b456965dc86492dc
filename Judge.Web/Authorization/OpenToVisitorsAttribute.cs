namespace Judge.Web.Authorization;

/// <summary>
/// Marks a page or route that a visitor reaches even on a site that requires signing in. It must show nothing of the
/// site's problems, contests or users.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OpenToVisitorsAttribute : Attribute;
