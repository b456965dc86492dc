using Judge.Tests;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Tests.Languages;

/// <summary>Files that are built once to speed a compiler up, and that must not change what compiles.</summary>
public sealed class ShortcutTests : IDisposable
{
    private const string Include = "#include <bits/stdc++.h>\n";

    private readonly Workbench bench = new();

    [Theory]
    [InlineData("", true)]
    [InlineData("\r\n  // Ana, day 1\r\n/* a\n * /\\_/\\\n */\t", true)]
    [InlineData("#define NDEBUG\n", false)]
    [InlineData("#pragma GCC optimize(\"O3\")\n", false)]
    [InlineData("#if 0\n", false)]
    [InlineData("int y1;\n", false)]
    [InlineData("// ", false)]
    [InlineData("/*\n", false)]
    [InlineData("// joined \\\n", false)]
    [InlineData("// joined \\ \r\n", false)]
    [InlineData("// old line end\r#define NDEBUG\n", false)]
    [InlineData("/* a */\n#define NDEBUG\n/* b */\n", false)]
    [InlineData("/* a *\\\n/\n#define NDEBUG\n/* b */\n", false)]
    public async Task Precompiled_header_is_only_for_a_source_with_nothing_but_comments_before_its_include(
        string before,
        bool used
    ) => Assert.Equal(used, (await Workbench.Installed).Get("cpp").Shortcut(new Sources(before + Include)) is not null);

    [Fact]
    public async Task Precompiled_header_is_not_forced_on_a_grader() =>
        Assert.Null(
            (await Workbench.Installed)
                .Get("cpp")
                .Shortcut(new Sources(Include) { Beside = [new SourceFile("grader.cpp", "", "")] })
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Precompiled_header_is_used_and_changes_nothing()
    {
        // With -H, the compiler marks a precompiled header that it took with '!'.
        var yaml = Workbench
            .Text("languages.yaml")
            .Replace("arguments: [-include,", "arguments: [-H, -include,", StringComparison.Ordinal);
        var cpp = (await Toolchains.DiscoverAsync(bench.Write("languages.yaml", yaml))).Get("cpp");
        await bench.Sandbox.PrepareAsync(cpp, default);

        var quick = await bench.Sandbox.CompileAsync(
            cpp,
            $"{Include}#define NDEBUG\n"
                + $"{Include}int main() {{ assert(false); std::cout << __LINE__ << std::popcount(7u); }}",
            default
        );
        var debugging = await bench.Sandbox.CompileAsync(
            cpp,
            $"#define _GLIBCXX_ASSERTIONS\n{Include}#ifdef _GLIBCXX_VECTOR\n#error Seen\n#endif",
            default
        );

        Assert.Matches(@"! \S+everything\.h\.gch", quick.Log);
        Assert.Equal("43", (await bench.RunAsync(quick.Program!, bench.Request(""))).Output);
        Assert.StartsWith("main.cpp:4:2: error: #error Seen", debugging.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Shortcut_is_built_in_the_background_of_a_server_only_and_no_compilation_waits_for_it()
    {
        var shell = await ShellAsync();
        Assert.Equal("plain", await LogAsync(shell));
        Assert.False(Directory.Exists(bench.PathOf("cache")));

        bench.Sandbox.BuildsShortcuts = true;
        Assert.Equal("plain", await LogAsync(shell));
        await Wait.UntilAsync(() => Built().Length == 1);

        Assert.Equal("first", await LogAsync(shell));
    }

    [Fact]
    public async Task Failure_with_a_shortcut_is_decided_without_it()
    {
        var shell = await ShellAsync();
        await bench.Sandbox.PrepareAsync(shell, default);
        File.Delete(Path.Join(Assert.Single(Built()), "file"));

        Assert.Equal("plain", await LogAsync(shell));
    }

    /// <summary>With the shortcut, the compiler has an argument. The starter is a script that ends at once.</summary>
    [Theory]
    [InlineData("while :; do :; done", "of CPU time")]
    [InlineData("x=a; while [ ${#x} -lt 60000000 ]; do x=$x$x; done; while :; do :; done", "of memory")]
    public async Task Source_that_passes_a_limit_with_a_shortcut_is_not_compiled_again(string script, string cause)
    {
        var shell = await LimitedShellAsync(cause == "of memory" ? 20 : 0.2);

        var stopped = await bench.Sandbox.CompileAsync(shell, $"# word\n[ $# = 0 ] && exit 0\n{script}", default);

        Assert.Null(stopped.Program);
        Assert.Contains(cause, stopped.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Limit_that_a_damaged_shortcut_causes_is_not_blamed_on_the_source()
    {
        var shell = await LimitedShellAsync(0.2, """-c, '[ $# = 0 ] || while :; do :; done', sh""");

        await bench.BuildAsync(shell, "word");
    }

    [Fact]
    public async Task Changed_toolchain_is_prepared_again_and_what_is_long_unused_goes()
    {
        var shell = await ShellAsync();
        await bench.Sandbox.PrepareAsync(shell, default);
        var first = Assert.Single(Built());

        Upgrade("second", days: 1);
        Assert.Equal("plain", await LogAsync(shell));
        await bench.Sandbox.PrepareAsync(shell, default);
        Assert.Equal("second", await LogAsync(shell));
        Assert.Contains(first, Built());

        Directory.SetLastWriteTimeUtc(first, DateTime.UtcNow.AddDays(-2));
        Upgrade("third", days: 2);
        await bench.Sandbox.PrepareAsync(shell, default);
        Assert.Equal(2, Built().Length);
        Assert.DoesNotContain(first, Built());
    }

    [Fact]
    public async Task Judges_that_share_a_cache_build_once_and_clear_what_a_dead_one_left()
    {
        var shell = await ShellAsync();
        await bench.Sandbox.PrepareAsync(shell, default);
        var folder = Assert.Single(Built());
        Directory.Move(folder, folder + ".building");
        using var other = new Sandbox(bench.PathOf("other"), bench.PathOf("cache"));

        await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(turn => Task.Run(() => (turn % 2 == 0 ? other : bench.Sandbox).PrepareAsync(shell, default)))
        );

        Assert.Equal([folder], Directory.GetDirectories(bench.PathOf("cache")));
        Assert.Equal("first", await LogAsync(shell));
    }

    public void Dispose() => bench.Dispose();

    private string[] Built() =>
        Directory.Exists(bench.PathOf("cache"))
            ? [.. Directory.GetDirectories(bench.PathOf("cache")).Where(folder => !Path.HasExtension(folder))]
            : [];

    private void Upgrade(string text, int days) =>
        File.SetLastWriteTimeUtc(bench.Write("library", text + "\n"), DateTime.UnixEpoch.AddDays(days));

    private async Task<string> LogAsync(Toolchain shell) =>
        (
            await bench.Sandbox.CompileAsync(
                shell,
                """set -e; word=plain; [ $# = 0 ] || read word <"$1"; echo $word""",
                default
            )
        ).Log;

    private async Task<Toolchain> LimitedShellAsync(double seconds, string arguments = "main.sh")
    {
        bench.Sandbox = new(
            bench.PathOf("scratch"),
            bench.PathOf("cache"),
            Sandbox.DefaultLauncher,
            Compiler.DefaultLimits with
            {
                Cpu = TimeSpan.FromSeconds(seconds),
                Memory = 16 << 20,
            }
        );
        var shell = await ShellAsync(arguments);
        await bench.Sandbox.PrepareAsync(shell, default);
        return shell;
    }

    /// <summary>Its compiler runs the source, and its shortcut is a copy of the toolchain's library.</summary>
    private Task<Toolchain> ShellAsync(string arguments = "main.sh")
    {
        Upgrade("first", days: 0);
        var library = bench.PathOf("library");
        return bench.DefineAsync(
            ToolchainTests.Shell.Replace("-n, main.sh", arguments, StringComparison.Ordinal)
                + $$"""

                  shortcut:
                    when: word
                    prepare: { expose: ["{sh}", {{library}}], command: ["{sh}", -c, "read word <{{library}}; echo $word >out/file"] }
                    arguments: [/prepared/file]
                """
        );
    }
}
