using System.Diagnostics;

namespace Judge.Cli.Execution;

/// <summary>Says on standard error how long work is getting on, every few seconds. Quick work says nothing.</summary>
internal sealed class ProgressNote(Terminal terminal)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly Stopwatch sinceLast = Stopwatch.StartNew();
    private readonly Lock gate = new();

    public void Say(string text)
    {
        lock (gate)
        {
            if (sinceLast.Elapsed > Interval)
            {
                sinceLast.Restart();
                terminal.Note(text);
            }
        }
    }
}
