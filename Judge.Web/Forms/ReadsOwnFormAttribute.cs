namespace Judge.Web.Forms;

/// <summary>
/// Marks a page that reads its form from the request's body itself. Its reader must call
/// <see cref="SentForm.ClaimAsync(string, FormDigest)"/> before the page acts on the form.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ReadsOwnFormAttribute : Attribute;
