namespace Judge.Cli.Tests;

public sealed class ImportTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task An_imported_folder_is_graded_by_its_slug_after_the_folder_is_gone()
    {
        foreach (
            var (name, text) in new[]
            {
                ("easy/1.in", "1"),
                ("easy/1.out", "1"),
                ("hard/1.in", "2"),
                ("hard/1.out", "2"),
                ("hard/2.in", "3"),
                ("notes.docx", ""),
            }
        )
        {
            shell.Folder.Write($"My Echo/{name}", text);
        }

        var imported = await shell.RunAsync("import", shell.Folder["My Echo"], "--publish");
        Assert.Equal(0, imported.Status);
        Assert.Contains("Left out test hard-2: An input with no answer.", imported.Out);
        Assert.Contains("Left out notes.docx: Not a test file.", imported.Out);
        Assert.Contains("'my-echo' already", (await shell.RunAsync("import", shell.Folder["My Echo"])).Error);

        Directory.Delete(shell.Folder["My Echo"], recursive: true);
        var graded = await shell.RunAsync(
            "grade",
            "my-echo",
            shell.Folder.Write("one.c", "#include <stdio.h>\nint main() { puts(\"1\"); }"),
            "--json"
        );
        Assert.Equal(("WA", "50"), (graded.Text("verdict"), graded.Text("score")));
    }

    [Fact]
    public async Task An_import_may_use_the_slug_that_the_editor_reserves()
    {
        shell.Folder.Write("new/1.in", "1");
        shell.Folder.Write("new/1.out", "1");
        Assert.Equal(0, (await shell.RunAsync("import", shell.Folder["new"])).Status);
        Assert.Contains("'new' already", (await shell.RunAsync("import", shell.Folder["new"])).Error);
    }

    [Theory]
    [InlineData("1.in", "fine", "These inputs have none: 1.")]
    [InlineData("1.in 1.out", "Not A Slug", "cannot be a slug")]
    [InlineData("1.in 1.out", "coffee", "'coffee' already")]
    public async Task A_refused_import_stores_nothing(string files, string slug, string cause)
    {
        Array.ForEach(files.Split(' '), name => shell.Folder.Write($"tests/{name}", "1"));
        var result = await shell.RunAsync("import", shell.Folder["tests"], "--slug", slug);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error);
        Assert.Empty(Directory.GetFiles(Path.Join(shell.Data, "blobs"), "*", SearchOption.AllDirectories));
    }
}
