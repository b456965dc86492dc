using Microsoft.Extensions.Caching.Memory;

namespace Judge.Worker.Counterexamples;

/// <summary>
/// Keeps the reference solutions' short answers in memory. Every search on a problem starts with the same inputs, so
/// the same answers are needed again and again.
/// </summary>
public sealed class AnswerCache : IDisposable
{
    private const int Capacity = 4 << 20,
        LongestAnswer = 32 << 10,
        CostOfEntry = 512;

    private readonly MemoryCache answers = new(new MemoryCacheOptions { SizeLimit = Capacity });

    public void Dispose() => answers.Dispose();

    internal bool TryCopy(string key, string path)
    {
        if (!answers.TryGetValue(key, out byte[]? answer))
        {
            return false;
        }

        File.WriteAllBytes(path, answer!);
        return true;
    }

    internal void Keep(string key, string path)
    {
        if (new FileInfo(path).Length is var length and <= LongestAnswer)
        {
            answers.Set(key, File.ReadAllBytes(path), new MemoryCacheEntryOptions { Size = length + CostOfEntry });
        }
    }
}
