using Judge.Worker.Languages;

namespace Judge.Cli.Execution;

/// <summary>Settings from the environment, for both the commands and the server.</summary>
internal static class Settings
{
    /// <summary>
    /// The folder with <c>problems.yaml</c>, <c>languages.yaml</c> and the problems' texts. It is the checkout, or else
    /// the copy beside the program.
    /// </summary>
    public static string ContentRoot => FromEnvironment("JUDGE_CONTENT") ?? AppContext.BaseDirectory;

    public static string? FromEnvironment(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public static Task<Toolchains> DiscoverToolchainsAsync(double timeScale, CancellationToken cancellation) =>
        Toolchains.DiscoverAsync(Path.Combine(ContentRoot, "languages.yaml"), timeScale, cancellation);
}
