namespace Judge.Cli.Tests;

public class CounterexampleTests(Shell shell) : IClassFixture<Shell>
{
    /// <summary>Right for peykan wherever the car need not wait.</summary>
    private const string NeverWaits =
        "#include <stdio.h>\nint main() { int m, d, sum = 0; scanf(\"%d %d\", &m, &d); "
        + "while (m--) scanf(\"%d\", &d), sum += d; printf(\"%d\\n\", sum); }";

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Counterexample_is_short_and_its_output_is_one_that_check_rejects()
    {
        var find = await shell.RunAsync(
            "counterexample",
            "peykan",
            shell.Folder.Write("hasty.c", NeverWaits),
            "--seconds",
            "600",
            "--json"
        );
        Assert.Equal(
            (1, "True", "WA", "1 1\n2\n1\n", "2\n", "3\n"),
            (
                find.Status,
                find.Text("found"),
                find.Text("verdict"),
                find.Text("input"),
                find.Text("output"),
                find.Text("expected")
            )
        );
        Assert.True(find.Json.GetProperty("tried").GetInt32() > 0);

        var check = await shell.RunAsync(
            "check",
            "peykan",
            shell.Folder.Write("find.in", find.Text("input")),
            shell.Folder.Write("find.out", find.Text("output")),
            "--json"
        );
        Assert.Equal(("WA", find.Text("message")), (check.Text("verdict"), check.Text("message")));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Finding_nothing_is_a_success()
    {
        var result = await shell.RunAsync(
            "counterexample",
            "peykan",
            Shell.Solution("peykan", "Reference.cs"),
            "--seconds",
            "0.5",
            "--json"
        );
        Assert.Equal(
            (0, "False", "", ""),
            (result.Status, result.Text("found"), result.Text("input"), result.Text("verdict"))
        );
    }

    [Fact]
    public async Task Problem_with_no_reference_is_refused()
    {
        Directory.CreateDirectory(shell.Folder["plain"]);
        shell.Folder.Write("plain/1.in", "1\n");
        shell.Folder.Write("plain/1.out", "1\n");
        var result = await shell.RunAsync(
            "counterexample",
            shell.Folder["plain"],
            shell.Folder.Write("any.c", NeverWaits)
        );
        Assert.Equal(2, result.Status);
        Assert.Contains("no reference solution", result.Error);
    }
}
