using System.Diagnostics;
using System.Text.Json;
using Judge.App.Submissions;
using Judge.Cli.Execution;
using Judge.Core;

namespace Judge.Cli.Submitting;

/// <summary>Polls a submission until it is judged, and prints each step to standard error.</summary>
internal sealed class SubmissionWatch(SubmitClient site, Terminal terminal, long id)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250),
        PauseInQueue = TimeSpan.FromSeconds(1);

    /// <summary>
    /// How long to keep polling a site that does not answer. It is long enough for a server to restart.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly HashSet<string> told = [];

    public async Task<(JsonElement Document, GradeReport Report)> UntilJudgedAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var document = await ReadAsync(cancellation);
            var report = document.Deserialize<GradeReport>(JsonSerializerOptions.Web)!;
            if (document.Deserialize<SubmissionMarks>(JsonSerializerOptions.Web)!.Explanation is { } marks)
            {
                Tell(marks);
            }

            foreach (
                var test in report
                    .Groups.SelectMany(group => group.Tests)
                    .Where(test => test.Verdict is not (null or Verdict.SK))
            )
            {
                var cost = test.CpuMs is null
                    ? ""
                    : $"{test.CpuMs, 6} ms {ByteSize.FromKilobytes(test.MemoryKb ?? 0), 9}";
                Tell($"  {test.Name, -24} {test.Verdict, -3} {cost}  {test.Message}".TrimEnd());
            }

            if (document.GetProperty("status").GetString() == "done")
            {
                return (document, report);
            }

            var place = document.GetProperty("placeInQueue").Deserialize<int?>();
            Tell(place is null ? "Judging." : $"In the queue, at place {place}.");
            await Task.Delay(place > 1 ? PauseInQueue : Pause, cancellation);
        }
    }

    private void Tell(string line)
    {
        if (told.Add(line))
        {
            terminal.Note(line);
        }
    }

    private async Task<JsonElement> ReadAsync(CancellationToken cancellation)
    {
        for (var silence = Stopwatch.StartNew(); ; await Task.Delay(PauseInQueue, cancellation))
        {
            try
            {
                return await site.GetAsync($"submissions/{id}");
            }
            catch (JudgeFaultException) when (silence.Elapsed < Patience)
            {
                Tell("The site does not answer. The submission is stored, so we wait.");
            }
        }
    }
}
