namespace Judge.Cli.Tests;

public class JuryProgramTests
{
    [Fact]
    public async Task Import_that_a_validator_refuses_stores_nothing()
    {
        using var shell = new Shell();
        var result = await shell.RunAsync("import", Package(shell, validatorExit: 43), "--json");
        Assert.Equal(2, result.Status);
        Assert.Contains("is invalid, says the validator", result.Out);
        Assert.Empty(Directory.GetFiles(Path.Join(shell.Data, "blobs"), "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("8", "AC")]
    [InlineData("7", "WA")]
    public async Task Check_applies_a_packages_checker(string output, string verdict)
    {
        using var shell = new Shell();
        var result = await shell.RunAsync(
            "check",
            Package(shell, validatorExit: 42),
            shell.Folder.Write("in", "1"),
            shell.Folder.Write("out", output),
            "--answer",
            shell.Folder["in"],
            "--json"
        );
        Assert.Equal(verdict, result.Text("verdict"));
    }

    [Fact]
    public async Task Grade_takes_a_folder_of_outputs_for_an_output_only_problem()
    {
        using var shell = new Shell();
        shell.Folder.Write("task/task.yaml", "name: task\ntitle: Task\nn_input: 2\noutput_only: true\n");
        foreach (
            var name in new[]
            {
                "task/input/input0.txt",
                "task/input/input1.txt",
                "task/output/output0.txt",
                "task/output/output1.txt",
                "mine/output_001.txt",
            }
        )
        {
            shell.Folder.Write(name, "5\n");
        }

        var result = await shell.RunAsync("grade", shell.Folder["task"], shell.Folder["mine"], "--json");
        Assert.Equal(("output", "WA", "50"), (result.Text("language"), result.Text("verdict"), result.Text("score")));
    }

    /// <summary>Any even number is right.</summary>
    private static string Package(Shell shell, int validatorExit)
    {
        shell.Folder.Write("even/problem.yaml", "name: Even\nvalidation: custom\n");
        shell.Folder.Write("even/.timelimit", "1");
        shell.Folder.Write("even/data/secret/1.in", "1\n");
        shell.Folder.Write("even/data/secret/1.ans", "2\n");
        shell.Folder.Write("even/input_validators/valid.c", $"int main() {{ return {validatorExit}; }}");
        shell.Folder.Write(
            "even/output_validators/even.c",
            "#include <stdio.h>\nint main() { int n = 1; scanf(\"%d\", &n); return 42 + n % 2; }"
        );
        return shell.Folder["even"];
    }
}
