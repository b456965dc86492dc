using Judge.Core;
using Judge.Worker.Running;

namespace Judge.Launcher.Tests;

public sealed class ResourceTests : GuardTests
{
    private static readonly Limits Small = Compiler.DefaultLimits with
    {
        Memory = ByteSize.FromMegabytes(48).Bytes,
        Scratch = ByteSize.FromMegabytes(8).Bytes,
        Tasks = 16,
    };

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Threads_and_open_files_are_limited(Account account)
    {
        using var cell = await Cell.OpenAsync(account);

        Assert.Equal("63", await cell.TryAsync(Role.Solution, "threads", "300"));
        Assert.Equal("125", await cell.TryAsync(Role.Solution, "descriptors", "300"));
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Compilers_processes_and_files_are_limited(Account account)
    {
        using var cell = await Cell.OpenAsync(account, Small);

        Assert.Equal("15", await cell.TryAsync(Role.Compiler, "processes", "40"));
        Assert.Equal("7", await cell.TryAsync(Role.Compiler, "store", "40"));
        Assert.InRange(int.Parse(await cell.TryAsync(Role.Compiler, "files", "10000")), 8000, 8192);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Memory_hidden_in_scratch_files_page_tables_or_a_lone_thread_gets_MLE(Account account)
    {
        using var cell = await Cell.OpenAsync(account);

        (await cell.RunAsync("store", "64")).Expect(Verdict.MLE);
        (await cell.RunAsync("tables", "12000")).Expect(Verdict.MLE);
        (await cell.RunAsync("hide", "64")).Expect(Verdict.MLE);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Memory_of_a_compilers_children_adds_up(Account account)
    {
        using var cell = await Cell.OpenAsync(account, Small);

        var compilation = await cell.CompileAsync($"{cell.Probe} children 20");

        Assert.Null(compilation.Program);
        Assert.Contains("more than 48 MB of memory", compilation.Log, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Compiler_that_never_ends_gets_CE_with_a_bounded_log(Account account)
    {
        using var cell = await Cell.OpenAsync(account, Small with { Cpu = TimeSpan.FromSeconds(0.2), Idle = TimeSpan.FromSeconds(0.3) });

        var busy = await cell.CompileAsync($"(while :; do echo {new string('e', 2000)}; done) & wait");
        var asleep = await cell.CompileAsync($"{cell.Probe} linger");

        Assert.Equal((null, null), (busy.Program, asleep.Program));
        Assert.Contains("0.2 s of CPU time", busy.Log, StringComparison.Ordinal);
        Assert.InRange(busy.Log.Length, 32 * 1024, 33 * 1024);
        Assert.Contains("waited for input", asleep.Log, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Sparse_file_from_a_compiler_does_not_fill_the_hosts_disk(Account account)
    {
        using var cell = await Cell.OpenAsync(account, Small);

        var compilation = await cell.CompileAsync("truncate -s 32M out/main");

        Assert.Null(compilation.Program);
        Assert.Contains("larger than 8 MB", compilation.Log, StringComparison.Ordinal);
    }
}
