using System.Text.Json;
using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Worker.Benching;

/// <summary>One program's run on one input, as it is remembered.</summary>
public sealed record BenchRun(Verdict Verdict, double? Objective, long CpuMs, string Message);

/// <summary>
/// What <c>judge bench</c> remembers, as files in the data folder's cache. Each is moved into place whole, so several
/// commands can share them, and an interrupted one keeps what it has done.
/// </summary>
public sealed class BenchStore(DataFolder data, ScratchSpace scratch)
{
    private const string Result = ".json";

    private readonly string root = Path.Join(data.Cache, "bench");

    /// <param name="problemKey">Covers all that a seed's input depends on.</param>
    internal string InputPath(string problemKey, long seed) => Path.Join(root, "inputs", problemKey, $"{seed}.in");

    /// <param name="inputKey">Covers all that a result depends on, but the program.</param>
    internal string OutputPath(string inputKey, string programKey) => Path.Join(RunsOf(inputKey), $"{programKey}.out");

    internal BenchRun? Find(string inputKey, string programKey) =>
        Read(Path.Join(RunsOf(inputKey), programKey + Result));

    /// <summary>The runs of every program that has been tried on an input.</summary>
    internal IEnumerable<BenchRun> All(string inputKey) =>
        (Directory.Exists(RunsOf(inputKey)) ? Directory.GetFiles(RunsOf(inputKey), $"*{Result}") : [])
            .Select(Read)
            .OfType<BenchRun>();

    internal void Keep(string inputKey, string programKey, BenchRun run, ScratchFile output)
    {
        if (File.Exists(output.Path))
        {
            Keep(output, OutputPath(inputKey, programKey));
        }

        using var result = scratch.NewFile();
        File.WriteAllText(result.Path, JsonSerializer.Serialize(run));
        Keep(result, Path.Join(RunsOf(inputKey), programKey + Result));
    }

    internal static void Keep(ScratchFile file, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Move(file.Path, path, overwrite: true);
    }

    /// <summary>Deletes the oldest inputs and outputs beyond a size. Results are small, and stay.</summary>
    public void Trim(ByteSize most)
    {
        var total = 0L;
        foreach (
            var file in (
                Directory.Exists(root) ? new DirectoryInfo(root).GetFiles("*", SearchOption.AllDirectories) : []
            )
                .Where(file => file.Extension != Result && file.Exists)
                .OrderByDescending(file => file.LastWriteTimeUtc)
                .SkipWhile(file => (total += file.Length) <= most.Bytes)
        )
        {
            file.Delete();
        }
    }

    /// <summary>A file that a power cut has damaged counts as missing.</summary>
    private static BenchRun? Read(string path)
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<BenchRun>(File.ReadAllText(path)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string RunsOf(string inputKey) => Path.Join(root, "runs", inputKey);
}
