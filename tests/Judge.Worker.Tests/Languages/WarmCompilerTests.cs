using System.Diagnostics;
using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Tests;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Worker.Tests.Languages;

/// <summary>A warm compiler saves time, and changes no result whatever happens to it.</summary>
[Trait("Speed", "Slow")]
public sealed class WarmCompilerTests : IDisposable
{
    // Each level of lambdas multiplies the overloads to try.
    private static readonly string Endless =
        $"var all = new[] {{ 1 }}; "
        + $"Console.WriteLine({string.Concat(Enumerable.Range(0, 16).Select(level => $"all.Sum(x{level} => "))}1{new string(')', 16)});";

    private static readonly Dictionary<string, string[]> Sources = new()
    {
        ["csharp"] =
        [
            "class Secret { public const int Value = 7; static void Main() { int unused; string? "
                + "s = null; throw new Exception(s); } }",
            "Console.WriteLine(Secret.Value);",
            "class A { Missing m; static void Main() { int x = \"\"; } }",
            "#warning Ответ\nclass A { static void Main() { undefined(); int y = 1 } }",
            "#line 7 \"other.cs\"\n#if ONLINE_JUDGE\n#pragma warning disable CS0168\n"
                + "int quiet; Console.WriteLine(\"{\" + Größe);\n#endif",
            "[assembly: System.Reflection.AssemblyKeyFile(\"/etc/passwd\")] class NoMain { }",
        ],
        ["java"] =
        [
            "package p; class Secret { static int value = 7; "
                + "public static void main(String[] a) { new java.util.ArrayList().add(1); throw new Error(); } }",
            "package p; class Größe { public static void main(String[] a) { System.out.println(Secret.value); } }",
        ],
    };

    private readonly Workbench bench = new();

    [Theory]
    [InlineData("csharp")]
    [InlineData("java")]
    public async Task One_process_gives_each_source_the_log_and_the_program_of_the_one_shot_compiler(string language)
    {
        var (warm, oneShot) = (
            await MarkedAsync(language),
            await EditedAsync(language, "--stay-warm", "--no-such-mode")
        );
        List<int> processes = [];
        foreach (var source in Sources[language])
        {
            var (actual, expected) = (
                await bench.Sandbox.CompileAsync(warm, source, default),
                await bench.Sandbox.CompileAsync(oneShot, source, default)
            );
            processes.Add(Assert.Single(WarmProcesses()));

            // The second source uses a class of the first.
            Assert.Equal(source == Sources[language][0], actual.Program is not null);
            Assert.NotEmpty(actual.Log);
            Assert.Equal(expected.Log, actual.Log);
            if (actual.Program is not null)
            {
                Assert.Equal(await CrashOfAsync(expected.Program!), await CrashOfAsync(actual.Program));
            }
        }

        Assert.Single(processes.Distinct());
        bench.Sandbox.Dispose();
        await Wait.UntilAsync(() => WarmProcesses().Count == 0);
    }

    [Fact]
    public async Task Compiler_that_is_killed_at_work_or_at_rest_is_replaced_and_gives_no_CE()
    {
        var csharp = await MarkedAsync("csharp");
        var first = bench.BuildAsync(csharp, "Console.Write(1);");
        await Wait.UntilAsync(() => WarmProcesses().Count == 1);
        await KillAsync();
        (await first).Dispose();

        // One that died just after it answered may be missed only by the next compilation.
        await bench.BuildAsync(csharp, "Console.Write(2);");
        if (WarmProcesses().Count == 0)
        {
            await bench.BuildAsync(csharp, "Console.Write(2);");
        }

        await KillAsync();
        using var last = await bench.BuildAsync(csharp, "Console.Write(3);");

        Assert.Equal("3", (await bench.RunAsync(last, bench.Request(""))).Output);
    }

    [Fact]
    public async Task Source_that_hangs_the_compiler_gets_CE_and_the_next_one_compiles()
    {
        Restrict(TimeSpan.FromSeconds(3));
        var csharp = await MarkedAsync("csharp");

        var hung = await bench.Sandbox.CompileAsync(csharp, Endless, default);

        Assert.Null(hung.Program);
        Assert.Contains("stopped after 3 s of CPU time", hung.Log, StringComparison.Ordinal);
        Assert.Empty(WarmProcesses());
        await bench.BuildAsync(csharp, "return;");
    }

    [Theory]
    [InlineData("exit 0")]
    [InlineData("kill -SEGV $$")]
    [InlineData("while read line; do :; done")]
    [InlineData(@"printf '\0\0\0\1\177\377\377\377'; while read line; do :; done")]
    [InlineData(@"printf '\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0\7../../x\0\0\0\0'; while read line; do :; done")]
    public async Task Warm_compiler_that_ends_hangs_or_talks_nonsense_decides_nothing(string script)
    {
        Restrict(TimeSpan.FromSeconds(1));
        var shell = await WarmShellAsync(script);

        await bench.BuildAsync(shell, "echo");
        var wrong = await bench.Sandbox.CompileAsync(shell, "if", default);

        Assert.Null(wrong.Program);
        Assert.Contains("main.sh", wrong.Log, StringComparison.Ordinal);
        Assert.False(File.Exists(bench.PathOf("scratch/x")));
    }

    [Fact]
    public async Task Warm_compiler_that_swells_past_the_memory_limit_is_ended()
    {
        bench.Sandbox = new(
            bench.PathOf("scratch"),
            bench.PathOf("cache"),
            Sandbox.DefaultLauncher,
            Compiler.DefaultLimits with
            {
                Cpu = TimeSpan.FromDays(1),
                Memory = 16 << 20,
            }
        );
        var shell = await WarmShellAsync(
            "x=a; while [ ${#x} -lt 30000000 ]; do x=$x$x; done; while read line; do :; done"
        );

        await bench.BuildAsync(shell, "echo").WaitAsync(TimeSpan.FromMinutes(2));
    }

    [Fact]
    public async Task Warm_compiler_can_read_neither_the_data_folder_nor_the_judge()
    {
        string[] secrets = [bench.Write("secret", "answer"), Toolchains.DefaultFile];
        var shell = await WarmShellAsync(
            $@"r=no; for f in {string.Join(' ', secrets)}; do read x <$f && r=ok; done; printf '\0\0\0\1\0\0\0\2%s\0\0\0\0' $r; while read x; do :; done"
        );

        Assert.Equal("no", (await bench.Sandbox.CompileAsync(shell, "echo", default)).Log);
    }

    public void Dispose() => bench.Dispose();

    private void Restrict(TimeSpan cpu) =>
        bench.Sandbox = new(
            bench.PathOf("scratch"),
            bench.PathOf("cache"),
            Sandbox.DefaultLauncher,
            Compiler.DefaultLimits with
            {
                Cpu = cpu,
            }
        );

    private Task<Toolchain> WarmShellAsync(string script) =>
        bench.DefineAsync(
            ToolchainTests.Shell
                + $$"""

                  warm:
                    arguments: []
                    start: { expose: ["{sh}"], command: ["{sh}", -c, '{{script.Replace(
                    "'",
                    "''",
                    StringComparison.Ordinal
                )}}'] }
                """
        );

    /// <summary>With a last argument that tells the warm compiler from those of other tests.</summary>
    private Task<Toolchain> MarkedAsync(string language) =>
        language == "java"
            ? EditedAsync(language, "--stay-warm]", $"--stay-warm, {bench.Folder}]")
            : EditedAsync(language, "--stay-warm, \"{roslyn}\"]", $"--stay-warm, \"{{roslyn}}\", {bench.Folder}]");

    private async Task<Toolchain> EditedAsync(string language, string before, string after) =>
        (
            await Toolchains.DiscoverAsync(
                bench.Write(
                    "languages.yaml",
                    Workbench.Text("languages.yaml").Replace(before, after, StringComparison.Ordinal)
                )
            )
        ).Get(language);

    private async Task<string> CrashOfAsync(CompiledProgram program)
    {
        var stderr = (await bench.RunAsync(program, bench.Request(""))).Expect(Verdict.RTE).Result.Stderr;

        // Without namespaces, the folder that a stack trace names differs from run to run.
        return Regex.Replace(stderr, @"/\S*/", "");
    }

    private async Task KillAsync()
    {
        using var process = Process.GetProcessById(Assert.Single(WarmProcesses()));
        process.Kill();
        await Wait.UntilAsync(() => WarmProcesses().Count == 0);
    }

    private List<int> WarmProcesses() => HostProcesses.With("--stay-warm", bench.Folder);
}
