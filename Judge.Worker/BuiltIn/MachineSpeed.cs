using Judge.Core;
using Judge.Data.Storage;
using Judge.Worker.Jury;

namespace Judge.Worker.BuiltIn;

/// <summary>
/// The CPU time of a problem's reference solution on one test, on the machine that the time limits were set for.
/// </summary>
public sealed record Yardstick(string Test, TimeSpan Time);

/// <summary>Measures how much slower this host is than the one that the time limits were set for.</summary>
public sealed class MachineSpeed(
    Catalogue catalogue,
    TestBuilder tests,
    JuryPrograms jury,
    BlobStore blobs,
    ScratchSpace scratch
)
{
    /// <summary>How often each solution is timed. Noise only ever adds time, so the quickest run counts.</summary>
    private const int Runs = 3;

    /// <summary>
    /// Returns the median ratio of measured time to yardstick time, or null when no problem has a yardstick.
    /// </summary>
    public async Task<double?> SlownessAsync(CancellationToken cancellation)
    {
        List<double> ratios = [];
        foreach (var entry in catalogue.Entries)
        {
            if (entry.Yardstick is { } yardstick)
            {
                ratios.Add(await TimeAsync(entry, yardstick.Test, cancellation) / yardstick.Time);
            }
        }

        return ratios.Count == 0 ? null : ratios.Order().ElementAt(ratios.Count / 2);
    }

    private async Task<TimeSpan> TimeAsync(CatalogueEntry entry, string name, CancellationToken cancellation)
    {
        var test = entry.Pins.Select(pin => pin.Test).FirstOrDefault(test => test.Name == name)
            ?? throw new BadInputException(
                $"problems.yaml: the yardstick of '{entry.Slug}' names test '{name}', which it does not have."
            );
        await tests.EnsureAsync(test, cancellation);
        List<TimeSpan> times = [];
        while (times.Count < Runs)
        {
            using var output = scratch.NewFile();
            times.Add(
                (
                    await jury.RunReferenceAsync(
                        entry.Outline,
                        blobs.PathOf(test.Input),
                        output,
                        $"test {name} of '{entry.Slug}'",
                        cancellation
                    )
                ).Cpu
            );
        }

        return times.Min();
    }
}
