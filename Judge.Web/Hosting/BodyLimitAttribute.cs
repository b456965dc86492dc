using Microsoft.AspNetCore.Http.Metadata;

namespace Judge.Web.Hosting;

/// <summary>
/// Gives a page its own limit on a request's body. The framework's attribute is also a filter, which logs a warning
/// for every form that was read before it ran.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class BodyLimitAttribute(long bytes) : Attribute, IRequestSizeLimitMetadata
{
    public long? MaxRequestBodySize => bytes;
}
