using Judge.Core;
using Judge.Worker.Languages;
using Judge.Worker.Running;
using Judge.Worker.Tests.Languages;

namespace Judge.Worker.Tests.Running;

/// <summary>Each compilation has a new folder, so a program with the same folder came from the cache.</summary>
public sealed class ProgramCacheTests : IDisposable
{
    private static readonly ProgramOwner Ana = new(1);

    private readonly Workbench bench = new();

    [Fact]
    public async Task A_program_serves_only_the_same_owner_source_files_and_toolchain()
    {
        var shell = await ShellAsync();
        var source = new Sources("echo 1");
        var first = await FolderAsync(shell, source);
        Assert.Equal(first, await FolderAsync(shell, source with { }));

        List<string> folders =
        [
            first,
            await FolderAsync(shell, source, new ProgramOwner(2)),
            await FolderAsync(shell, source, ProgramOwner.Jury),
            await FolderAsync(shell, new Sources("echo 2")),
            await FolderAsync(shell, source with { Entry = "other.sh" }),
            await FolderAsync(shell, source with { Beside = [new("lib", "1", bench.Write("lib1", "1"))] }),
            await FolderAsync(shell, source with { Beside = [new("lib", "2", bench.Write("lib2", "2"))] }),
            await FolderAsync(await ShellAsync(), source),
        ];
        File.SetLastWriteTimeUtc(bench.PathOf("library"), DateTime.UnixEpoch);
        folders.Add(await FolderAsync(shell, source));
        Assert.Distinct(folders);
    }

    [Theory]
    [InlineData("changed")]
    [InlineData("unreadable")]
    [InlineData("added")]
    [InlineData("gone")]
    public async Task A_damaged_program_is_compiled_again(string damage)
    {
        var (shell, source) = (await ShellAsync(), new Sources("echo 1"));
        var folder = await FolderAsync(shell, source);
        var file = Path.Join(folder, "main.sh");
        Action harm = damage switch
        {
            "changed" => () => File.WriteAllText(file, "echo 2"),
            "unreadable" => () => File.SetUnixFileMode(file, UnixFileMode.UserWrite),
            "added" => () => File.WriteAllText(file + ".more", ""),
            _ => () => Directory.Delete(folder, recursive: true),
        };
        harm();

        using var program = await ProgramAsync(shell, source);

        Assert.Equal("1\n", (await bench.RunAsync(program, bench.Request(""))).Expect(Verdict.AC).Output);
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public async Task A_run_can_neither_change_its_own_program_nor_read_another()
    {
        var shell = await ShellAsync();
        var other = await FolderAsync(shell, new Sources("echo secret"), new ProgramOwner(2));
        var source = new Sources($"""echo : >>"$0"; echo >"$0.more"; read line <{other}/main.sh; echo "ran$line" """);
        using var program = await ProgramAsync(shell, source);

        Assert.Equal("ran\n", (await bench.RunAsync(program, bench.Request(""))).Output);
        Assert.Equal(program.Folder, await FolderAsync(shell, source));
    }

    [Theory]
    [InlineData(2, 1_000_000, 1000)]
    [InlineData(100, 250_000, 1000)]
    [InlineData(100, 1_000_000, 10)]
    public async Task Beyond_a_bound_the_least_recently_used_program_goes_unless_it_is_in_use(
        int programs,
        long bytes,
        long logLength
    )
    {
        bench.Sandbox = new(
            bench.PathOf("scratch"),
            bench.PathOf("cache"),
            Sandbox.DefaultLauncher,
            Compiler.DefaultLimits,
            cacheRoom: new(programs, bytes, logLength)
        );
        var shell = await ShellAsync();
        var (a, b) = (await FolderAsync(shell, Large("a")), await FolderAsync(shell, Large("b")));
        await FolderAsync(shell, Large("a"));
        await FolderAsync(shell, Large("c"));
        Assert.Equal((true, false), (Directory.Exists(a), Directory.Exists(b)));

        using var inUse = await ProgramAsync(shell, Large("a"));
        await FolderAsync(shell, Large("d"));
        await FolderAsync(shell, Large("e"));
        Assert.True(Directory.Exists(a));
        Assert.Equal(2, Directory.GetDirectories(bench.PathOf("scratch")).Length);

        static Sources Large(string word) => new($"echo {word} #{new string('x', 100_000)}");
    }

    [Fact]
    public async Task Compiling_afresh_replaces_a_program_but_leaves_it_to_whoever_is_running_it()
    {
        var (shell, source) = (await ShellAsync(), new Sources("echo 1"));
        var both = await Task.WhenAll(ProgramAsync(shell, source), ProgramAsync(shell, source));
        var old = Assert.Single(both.Select(program => program.Folder).Distinct());

        using var fresh = (await bench.Sandbox.CompileAsync(shell, source, Ana, default, afresh: true)).Program!;

        Assert.NotEqual(old, fresh.Folder);
        Assert.Equal(fresh.Folder, await FolderAsync(shell, source));
        both[0].Dispose();
        both[0].Dispose();
        Assert.True(Directory.Exists(old));
        both[1].Dispose();
        Assert.False(Directory.Exists(old));
    }

    public void Dispose() => bench.Dispose();

    private async Task<CompiledProgram> ProgramAsync(Toolchain toolchain, Sources source, ProgramOwner? owner = null) =>
        (await bench.Sandbox.CompileAsync(toolchain, source, owner ?? Ana, default)).Program!;

    private async Task<string> FolderAsync(Toolchain toolchain, Sources source, ProgramOwner? owner = null)
    {
        using var program = await ProgramAsync(toolchain, source, owner);
        return program.Folder;
    }

    /// <summary>Its compiler prints one word, and its toolchain has one file of the test's own.</summary>
    private Task<Toolchain> ShellAsync() =>
        bench.DefineAsync(
            ToolchainTests.Shell.Replace(
                """expose: ["{sh}"], command: ["{sh}", -n, main.sh]""",
                $$"""expose: ["{sh}", {{bench.Write("library", "")}}], command: ["{sh}", -c, echo word]""",
                StringComparison.Ordinal
            )
        );
}
