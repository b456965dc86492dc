namespace Judge.Tests;

/// <summary>The programs of the learner's guide, so that tests run what a reader would copy.</summary>
internal static class LearnerGuide
{
    private static readonly string[] Blocks =
    [
        .. Text.Split("```python\n").Skip(1).Select(rest => rest.Split("```")[0]),
    ];

    public static string Text => File.ReadAllText(Checkout.PathOf("docs/guides/learner.md"));

    /// <summary>For cluster.</summary>
    public static string Starter => Blocks[0];

    /// <summary>The starter, with the line that the guide changes.</summary>
    public static string Improved =>
        string.Join('\n', Starter.Split('\n').Select(line => line.Contains("people = ") ? Blocks[1].TrimEnd() : line));
}
