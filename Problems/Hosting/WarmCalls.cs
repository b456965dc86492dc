namespace Judge.Problems.Hosting;

/// <summary>The names that the worker and a warm program of the kit agree on.</summary>
public static class WarmCalls
{
    /// <summary>The only argument of a program that is to stay warm.</summary>
    public const string Argument = "--stay-warm";

    /// <summary>
    /// The file of a request that is standard input, and the file of a reply that is standard output.
    /// </summary>
    public const string StandardStream = "";

    /// <summary>A file of the last reply of a program that could carry something over to another call.</summary>
    public const string KeepsState = "/keeps-state";
}
