using System.Text.Json.Serialization;

namespace Judge.Core.Problems;

/// <param name="Input">A blob.</param>
/// <param name="Answer">A blob. In a draft or an import it is empty until the answer is made.</param>
public sealed record TestCase(string Name, string Input, string Answer)
{
    private const int LongestName = 100;

    public bool IsSample { get; init; }

    /// <summary>What the test is for. Only the jury sees it.</summary>
    public string Note { get; init; } = "";

    [JsonIgnore]
    public bool HasAnswer => Answer != "";

    /// <summary>A name for a test or a group that is safe in an address and as a file's name, and not yet taken. It is added to the set.</summary>
    public static string UniqueName(string wanted, ISet<string> taken)
    {
        var clean = string.Concat(wanted.Select(c => char.IsLetterOrDigit(c) || c is '.' or '_' ? c : '-').TakeLast(LongestName)).Trim('-', '.');
        var name = clean = clean == "" ? "1" : clean;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = $"{clean}-{number}";
        }

        return name;
    }
}
