using System.Security.Cryptography;

namespace Judge.Web.Forms;

/// <summary>The hidden field that tells one drawing of a form from every other: a random word and the form's name.</summary>
internal static class FormKey
{
    public const string Field = "_form";

    public static string New(string name) => $"{RandomNumberGenerator.GetHexString(32)} {name}";

    public static string NameIn(string key) => key[(key.IndexOf(' ') + 1)..];
}
