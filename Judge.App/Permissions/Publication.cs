using System.Security.Cryptography;
using System.Text;
using Judge.Core;

namespace Judge.App.Permissions;

/// <summary>Whether the one who makes a change has agreed to what it publishes.</summary>
public delegate bool Consent(Publication publication);

/// <summary>Something hidden that a change would show.</summary>
/// <param name="Key">Names it, without any count that a new submission could change.</param>
/// <param name="Words">A sentence on what holds after the change.</param>
public sealed record PublishedItem(string Key, string Words)
{
    /// <summary>Whether it is a problem's own text, such as its statement, and not something of a contest.</summary>
    public bool IsProblemText { get; init; }
}

/// <summary>All that one change would publish.</summary>
public sealed record Publication(IReadOnlyList<PublishedItem> Items)
{
    /// <summary>
    /// A form sends this back to agree. If the form was edited meanwhile and publishes something else, it asks again.
    /// </summary>
    public string Fingerprint =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join("\n", Items.Select(item => item.Key))))
        )[..16];

    public override string ToString() => string.Join(" ", Items.Select(item => item.Words));

    /// <param name="consent">Null agrees to nothing.</param>
    internal void Require(Consent? consent)
    {
        if (Items.Count > 0 && consent?.Invoke(this) != true)
        {
            throw new UnconfirmedPublicationException(this);
        }
    }
}

/// <summary>A change was not made, because it would publish something and nobody has agreed to that.</summary>
public sealed class UnconfirmedPublicationException(Publication publication)
    : BadInputException($"Nothing was changed, because this would publish something hidden. After it: {publication}")
{
    public Publication Publication => publication;
}
