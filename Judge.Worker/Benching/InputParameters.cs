using System.Globalization;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.BuiltIn;
using Judge.Worker.Completing;
using Judge.Worker.Jury;

namespace Judge.Worker.Benching;

/// <summary>The numbers that tell one input from another, for plots.</summary>
public sealed class InputParameters(JuryPrograms programs, Catalogue catalogue, BlobStore blobs)
{
    private const int LongestFirstLine = 200;

    /// <summary>
    /// Each input's size, and the variables that a validator of the kit reads. A variable with several values in one
    /// file gives their mean. Without such a validator, the numbers of the first line stand in.
    /// </summary>
    /// <returns>For each parameter that differs between the inputs, its value in each of them.</returns>
    public async Task<List<(string Name, double[] Values)>> OfAsync(
        ProblemDefinition problem,
        IReadOnlyList<string> inputs,
        CancellationToken cancellation
    )
    {
        await using var jury = programs.Open(problem, blobs);
        var finder = new GroupFinder(jury, catalogue);
        List<(string Name, double Value, bool IsMean)> all = [];
        foreach (var input in inputs)
        {
            var ranges = (await finder.ReadAsync(input, mustFitLast: false, cancellation)).Ranges;
            all.AddRange(
                ranges.Count > 0
                    ? ranges.Select(one => (one.Name, one.Mean, one.Least != one.Greatest))
                    : FirstLine(input)
            );
            all.Add(("the input's size in KB", new FileInfo(input).Length / 1024.0, false));
        }

        return
        [
            .. from same in all.GroupBy(one => one.Name)
            where same.Count() == inputs.Count && same.DistinctBy(one => one.Value).Count() > 1
            select (
                same.Any(one => one.IsMean) ? $"the mean {same.Key}" : same.Key,
                same.Select(one => one.Value).ToArray()
            ),
        ];
    }

    private static IEnumerable<(string, double, bool)> FirstLine(string input)
    {
        using var reader = new StreamReader(input);
        var start = new char[LongestFirstLine];
        var line = new string(start, 0, reader.ReadBlock(start)).Split('\n')[0];
        return from word in line.Split(' ').Index()
            let number = double.TryParse(word.Item, CultureInfo.InvariantCulture, out var value) ? value : double.NaN
            where double.IsFinite(number)
            select ($"number {word.Index + 1} of the first line", number, false);
    }
}
