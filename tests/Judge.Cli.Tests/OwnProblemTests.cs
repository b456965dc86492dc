using System.Diagnostics;
using System.IO.Compression;

namespace Judge.Cli.Tests;

[Trait("Speed", "Slow")]
public class OwnProblemTests(Shell shell) : IClassFixture<Shell>
{
    private const string Sum =
        "#include <stdio.h>\nint main() { long long a, b; scanf(\"%lld %lld\", &a, &b); printf(\"%lld\\n\", a + b); }\n";

    [Theory]
    [InlineData("tokens")]
    [InlineData("checker")]
    [InlineData("scored")]
    [InlineData("interactive")]
    public async Task Template_passes_verify_and_audit_as_it_is(string kind)
    {
        var path = (await shell.RunAsync("new", shell.Folder[kind], "--kind", kind, "--json")).Text("path");
        var verified = await shell.RunAsync("verify", path, "--json");
        Assert.Equal(
            (0, 0),
            (verified.Status, verified.Json.GetProperty("problems")[0].GetProperty("warnings").GetArrayLength())
        );
        var audited = await shell.RunAsync("audit", path, "--seconds", "8", "--json");
        Assert.True(audited.Status == 0 && audited.Json.GetProperty("passed").GetBoolean(), audited.Out);
        Assert.Contains("is not an empty folder", (await shell.RunAsync("new", path, "--json")).Text("error"));
    }

    [Fact]
    public async Task Folder_builds_in_an_IDE_is_imported_again_as_a_draft_and_its_export_carries_the_kit()
    {
        var path = (await shell.RunAsync("new", shell.Folder["ribbon"], "--kind", "checker", "--json")).Text("path");
        using var build = Process.Start(
            new ProcessStartInfo("dotnet", ["build", path, "--disable-build-servers", "-warnaserror"])
            {
                RedirectStandardOutput = true,
                WorkingDirectory = path,
            }
        )!;
        Assert.Contains(" 0 Error(s)", await build.StandardOutput.ReadToEndAsync());
        Assert.Equal(0, (await shell.RunAsync("import", path)).Status);

        shell.Folder.Write("ribbon/tests/more.in", "7 2\n");
        var again = await shell.RunAsync("import", path, "--json");
        Assert.Equal(
            (0, "ribbon", "True", "8"),
            (again.Status, again.Text("slug"), again.Text("draft"), again.Text("tests"))
        );
        Assert.Equal("7", (await shell.RunAsync("export", "ribbon", shell.Folder["old.zip"], "--json")).Text("tests"));
        Assert.Contains("published as revision 2", (await shell.RunAsync("import", path, "--publish")).Out);

        Assert.Equal("8", (await shell.RunAsync("export", "ribbon", shell.Folder["new.zip"], "--json")).Text("tests"));
        using var zip = ZipFile.OpenRead(shell.Folder["new.zip"]);
        Assert.Contains(zip.Entries, entry => entry.FullName == "ribbon/output_validator/judge-kit/TokenReader.cs");
        Assert.Equal(0, (await shell.RunAsync("verify", shell.Folder["new.zip"])).Status);

        // Another source with the same slug is no new version, unless its importer says so.
        Assert.Equal(2, (await shell.RunAsync("import", shell.Folder["old.zip"], "--slug", "ribbon")).Status);
        Assert.Equal(
            "True",
            (await shell.RunAsync("import", shell.Folder["old.zip"], "--slug", "ribbon", "--update", "--json")).Text(
                "draft"
            )
        );
    }

    [Fact]
    public async Task Fix_adds_the_found_tests_to_a_package_folder_or_to_the_draft()
    {
        shell.Folder.Write("sum/problem.yaml", "name: Sum\n");
        shell.Folder.Write("sum/.timelimit", "1\n");
        shell.Folder.Write("sum/data/secret/1.in", "1 2\n");
        shell.Folder.Write("sum/data/secret/1.ans", "3\n");
        shell.Folder.Write("sum/submissions/accepted/sum.c", Sum);
        shell.Folder.Write(
            "sum/input_validators/valid.c",
            "#include <stdio.h>\nint main() { long long a = 0, b = 0; scanf(\"%lld %lld\", &a, &b); "
                + "return getchar() == 10 && getchar() < 0 && a > 0 && b > 0 && a <= 2e9 && b <= 2e9 ? 42 : 43; }"
        );
        Assert.Equal(0, (await shell.RunAsync("import", shell.Folder["sum"], "--slug", "weak")).Status);
        foreach (var problem in new[] { shell.Folder["sum"], "weak" })
        {
            var weak = await shell.RunAsync("audit", problem, "--fix", "--json");
            var finding = weak.Json.GetProperty("findings")[0];
            Assert.Equal(
                (1, "False", "weak-tests", "error"),
                (
                    weak.Status,
                    weak.Text("passed"),
                    finding.GetProperty("kind").GetString(),
                    finding.GetProperty("severity").GetString()
                )
            );
            Assert.StartsWith("Added 1 test", weak.Text("fixed"));
            Assert.Equal(0, (await shell.RunAsync("audit", problem)).Status);
        }

        Assert.Equal(
            $"{File.ReadAllText(shell.Folder["sum/data/secret/audit-1.in"]).Split(' ').Sum(long.Parse)}\n",
            File.ReadAllText(shell.Folder["sum/data/secret/audit-1.ans"])
        );
    }

    [Fact]
    public async Task Program_that_includes_testlib_compiles_once_the_site_has_the_header()
    {
        shell.Folder.Write(
            "lib/judge.yaml",
            "title: Sum\ntimeLimit: 1\nmemoryLimit: 64\nchecker: special\ngroups: [{ name: a, points: 100 }]\n"
        );
        shell.Folder.Write("lib/tests/1.in", "1 2\n");
        shell.Folder.Write("lib/solutions/sum.c", Sum);
        shell.Folder.Write("lib/checker.c", "#include \"testlib.h\"\nint main() { return registerTestlibCmd; }\n");
        if (App.Authoring.TestlibHeader.HostPath is null)
        {
            Assert.Contains(
                "'judge testlib FILE'",
                (await shell.RunAsync("verify", shell.Folder["lib"], "--json")).Text("error")
            );
        }

        Assert.Contains(
            "is not testlib.h",
            (await shell.RunAsync("testlib", shell.Folder.Write("page.h", "<html>registerTestlibCmd"), "--json")).Text(
                "error"
            )
        );
        Assert.Equal(
            0,
            (
                await shell.RunAsync(
                    "testlib",
                    shell.Folder.Write("testlib.h", "\uFEFF#define registerTestlibCmd 0\r\n")
                )
            ).Status
        );
        Assert.Equal(0, (await shell.RunAsync("verify", shell.Folder["lib"])).Status);
    }
}
