using Judge.Core;

namespace Judge.Launcher.Tests;

public sealed class FileTests : GuardTests
{
    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Answers_and_other_submissions_cannot_be_read(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var answer = sandbox.Bench.Write("answer", "42");
        using var other = await sandbox.BuildAsync();

        foreach (
            var path in (string[])
                [answer, Path.Join(other.Folder, "main.sh"), $"/scratch/../..{answer}", $"/proc/self/root{answer}"]
        )
        {
            Assert.Equal("refused", await sandbox.TryAsync(role, "read", path));
        }

        Assert.Equal("allowed", await sandbox.TryOutsideAsync("read", answer));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Folders_of_the_host_cannot_be_listed(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        sandbox.Bench.Write("answer", "42");

        Assert.DoesNotContain(
            "answer",
            await sandbox.TryAsync(role, "list", sandbox.Bench.Folder),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "answer",
            await sandbox.TryOutsideAsync("list", sandbox.Bench.Folder),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(NamespaceHosts))]
    public async Task Root_holds_only_libraries_and_the_program(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        string[] expected =
        [
            "dev",
            "lib",
            "lib64",
            "proc",
            "program",
            "scratch",
            "tmp",
            "usr",
            sandbox.Probe.Split('/')[1],
        ];

        Assert.Subset(
            expected.ToHashSet(),
            (await sandbox.TryAsync(Role.Solution, "list", "/")).Split('\n').ToHashSet()
        );
        Assert.Subset(
            new HashSet<string> { "lib", "lib64" },
            (await sandbox.TryAsync(Role.Solution, "list", "/usr")).Split('\n').ToHashSet()
        );
        Assert.Equal(
            "fd\nnull\nrandom\nstderr\nstdin\nstdout\nurandom",
            await sandbox.TryAsync(Role.Solution, "list", "/dev")
        );
        foreach (var role in Enum.GetValues<Role>())
        {
            var mounts = (await sandbox.TryAsync(role, "print", "/proc/self/mountinfo"))
                .Split('\n')
                .Select(line => line.Split(' '));
            Assert.Equal(
                ["/scratch"],
                mounts
                    .Where(mount => !mount[5].StartsWith("ro,nosuid", StringComparison.Ordinal))
                    .Select(mount => mount[4])
            );
        }
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Only_the_scratch_folder_can_be_written(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        Assert.Equal("allowed", await sandbox.TryAsync(role, "create", "note"));
        Assert.Equal("refused", await sandbox.TryAsync(role, "create", sandbox.Bench.PathOf("planted")));
        Assert.Equal("refused", await sandbox.TryAsync(role, "create", "../planted"));
        Assert.False(File.Exists(sandbox.Bench.PathOf("planted")));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task Files_cannot_be_changed_whether_hidden_or_in_sight(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        string[] files = [sandbox.Bench.Write("answer", "42"), sandbox.Shown];
        var before = files.Select(Facts).ToList();

        foreach (var file in files)
        {
            Assert.Equal("", await sandbox.TryAsync(role, "spoil", file));
        }

        Assert.Equal(before, files.Select(Facts));
        Assert.Equal("allowed", await sandbox.TryAsync(role, "read", sandbox.Shown));
        Assert.Equal("write\ntruncate\nchown\nlink\nrename", await sandbox.TryOutsideAsync("spoil", sandbox.Shown));

        static (string, UnixFileMode, DateTime) Facts(string path) =>
            (File.ReadAllText(path), File.GetUnixFileMode(path), File.GetLastWriteTimeUtc(path));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task No_file_passes_from_one_test_to_the_next(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var program = await sandbox.BuildAsync();
        var requests = new[]
        {
            sandbox.Request("create", "note"),
            sandbox.Request("read", "note"),
            sandbox.Request("create", "/program/note"),
        };
        requests = [.. requests, sandbox.Request("create", "note"), sandbox.Request("create", "note")];
        await using var session = await sandbox.Bench.Sandbox.StartAsync(program, default);

        foreach (var request in requests)
        {
            await session.RunAsync(request, default);
        }

        Assert.Equal(
            ["allowed\n", "refused\n", "refused\n", "allowed\n", "allowed\n"],
            requests.Select(request => File.ReadAllText(request.OutputPath))
        );
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Standard_streams_do_not_lead_to_the_judges_files(Host host)
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var request = sandbox.Request("tamper");
        File.SetUnixFileMode(request.InputPath, OwnerOnly);

        var run = await sandbox.Bench.RunAsync(await sandbox.BuildAsync(), request);

        Assert.Equal("refused\n", run.Output);
        Assert.Equal("the input", await File.ReadAllTextAsync(request.InputPath));
        Assert.Equal(
            (OwnerOnly, OwnerOnly),
            (File.GetUnixFileMode(request.InputPath), File.GetUnixFileMode(request.OutputPath))
        );
        Assert.StartsWith(
            "/memfd:",
            await sandbox.TryAsync(Role.Solution, "link", "/proc/self/fd/0"),
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "pipe:",
            await sandbox.TryAsync(Role.Solution, "link", "/proc/self/fd/1"),
            StringComparison.Ordinal
        );
        Assert.Equal("the input", await sandbox.TryAsync(Role.Solution, "print", "/dev/stdin"));
    }

    [Theory]
    [MemberData(nameof(HostsAndRoles))]
    public async Task No_descriptor_of_the_judge_is_inherited(Host host, Role role)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);

        // Descriptor 3 is the one that the listing itself opened.
        Assert.Equal("0\n1\n2\n3", await sandbox.TryAsync(role, "list", "/proc/self/fd"));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Symbolic_links_that_a_compiler_leaves_are_never_followed(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var answer = sandbox.Bench.Write("answer", "42");

        using var links = await sandbox.BuildAsync(
            $"ln -s {answer} out/file && ln -s {sandbox.Bench.Folder} out/folder && ln -s {answer} out/main.sh && "
                + "echo >out/real"
        );
        using var replaced = await sandbox.BuildAsync($"rmdir out && ln -s {sandbox.Bench.Folder} out");

        Assert.Equal(
            ["main.sh", "real"],
            Directory.GetFileSystemEntries(links.Folder).Select(Path.GetFileName).Order()
        );
        Assert.StartsWith(
            "ln -s",
            await File.ReadAllTextAsync(Path.Join(links.Folder, "main.sh")),
            StringComparison.Ordinal
        );
        Assert.Equal(["main.sh"], Directory.GetFileSystemEntries(replaced.Folder).Select(Path.GetFileName));
        Assert.Equal("42", await File.ReadAllTextAsync(answer));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Symbolic_link_in_place_of_the_output_is_never_followed(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var answer = sandbox.Bench.Write("answer", "42");
        var request = sandbox.Request("symlink", answer) with { OutputName = "link" };
        await using var session = await sandbox.Bench.Sandbox.StartAsync(await sandbox.BuildAsync(), default);

        Assert.Equal("allowed\n", (await session.RunAsync(request, default)).Stderr);
        Assert.False(File.Exists(request.OutputPath));
        Assert.Equal("42", await File.ReadAllTextAsync(answer));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Source_cannot_include_or_embed_a_file_of_the_host(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        var answer = sandbox.Bench.Write("answer", "int secret_answer;\n");

        foreach (var line in (string[])[$"#include \"{answer}\"", $"__asm__(\".incbin \\\"{answer}\\\"\");"])
        {
            var compilation = await sandbox.Bench.CompileAsync("c", line + "\nint main() {}");

            Assert.Null(compilation.Program);
            Assert.Matches("No such file|file not found|Permission denied", compilation.Log);
        }
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Real_compiler_and_runtime_work(Host host)
    {
        using var sandbox = await ProbeSandbox.OpenAsync(host);
        using var program = await sandbox.Bench.BuildAsync(
            "c",
            "#include <stdio.h>\nint main() { fputs(\"42\", fopen(\"/dev/stdout\", \"w\")); }"
        );

        Assert.Equal("42", (await sandbox.Bench.RunAsync(program, sandbox.Request())).Expect(Verdict.AC).Output);
        Assert.Equal("42", await sandbox.Bench.OutputOfAsync("python", "print(open('/dev/stdin').read())", "42"));
    }
}
