using System.Security.Cryptography;

namespace Judge.Web.Forms;

/// <summary>The hidden field that identifies one drawing of a form: a random word and the form's name.</summary>
internal static class FormKey
{
    public const string Field = "_form";

    public static string New(string name) => $"{RandomNumberGenerator.GetHexString(32)} {name}";

    public static string NameIn(string key) => key[(key.IndexOf(' ') + 1)..];
}
