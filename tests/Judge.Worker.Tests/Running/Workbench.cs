using Judge.Core;
using Judge.Tests;
using Judge.Worker.Languages;

namespace Judge.Worker.Running;

/// <summary>A real sandbox on a temporary folder that, like a data folder, only its owner can enter.</summary>
internal sealed class Workbench : IDisposable
{
    private static readonly Lazy<Task<Toolchains>> Discovery = new(() =>
        Toolchains.DiscoverAsync(Toolchains.DefaultFile)
    );

    private readonly TemporaryFolder folder = new();

    public Workbench() => Sandbox = new Sandbox(PathOf("scratch"), PathOf("cache"));

    public static Task<Toolchains> Installed => Discovery.Value;

    public string Folder => folder.Path;

    public Sandbox Sandbox { get; set; }

    public static string Text(string path) => File.ReadAllText(Path.Join(AppContext.BaseDirectory, path));

    public string PathOf(string name) => folder[name];

    public string Write(string name, string text) => folder.Write(name, text);

    /// <summary>Loads a languages.yaml with this text, and returns its one language.</summary>
    public async Task<Toolchain> DefineAsync(string yaml)
    {
        var toolchains = await Toolchains.DiscoverAsync(Write("languages.yaml", yaml));
        return toolchains.Get(Assert.Single(toolchains.Offered.All).Id);
    }

    public async Task<Compilation> CompileAsync(string language, string source) =>
        await Sandbox.CompileAsync((await Installed).Get(language), source, default);

    public async Task<CompiledProgram> BuildAsync(Toolchain toolchain, string source)
    {
        var compilation = await Sandbox.CompileAsync(toolchain, source, default);
        Assert.True(compilation.Program is not null, compilation.Log);
        return compilation.Program;
    }

    public async Task<CompiledProgram> BuildAsync(string language, string source) =>
        await BuildAsync((await Installed).Get(language), source);

    /// <summary>The time limit is generous unless a test is about it.</summary>
    public RunRequest Request(string input, double seconds = 20, int megabytes = 256)
    {
        var name = Guid.NewGuid().ToString("N");
        return new(
            Write(name + ".in", input),
            PathOf(name + ".out"),
            TimeSpan.FromSeconds(seconds),
            ByteSize.FromMegabytes(megabytes),
            ByteSize.FromMegabytes(8)
        );
    }

    public async Task<Run> RunAsync(CompiledProgram program, RunRequest request)
    {
        await using var session = await Sandbox.StartAsync(program, default);
        var result = await session.RunAsync(request, default);
        return new Run(result, await File.ReadAllTextAsync(request.OutputPath), session.Starts);
    }

    /// <summary>Compiles and runs a program that must end normally, and returns what it printed.</summary>
    public async Task<string> OutputOfAsync(string language, string source, string input = "")
    {
        using var program = await BuildAsync(language, source);
        return (await RunAsync(program, Request(input))).Expect(Verdict.AC).Output.TrimEnd();
    }

    public void Dispose()
    {
        Sandbox.Dispose();
        folder.Dispose();
    }
}

internal sealed record Run(RunResult Result, string Output, int Starts)
{
    public Run Expect(Verdict verdict)
    {
        Assert.True(Result.Verdict == verdict, $"Expected {verdict}, got {Result}");
        return this;
    }
}
