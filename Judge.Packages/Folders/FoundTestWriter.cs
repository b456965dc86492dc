using Judge.Core;
using Judge.Packages.Reading;

namespace Judge.Packages.Folders;

/// <summary>
/// Writes new tests into a problem's folder on disk. In another judge's format, a test goes beside the tests of each of
/// its groups, which works where the format takes every test that it finds there.
/// </summary>
public sealed class FoundTestWriter(string root, Import import)
{
    /// <summary>The files that it has made.</summary>
    public List<string> Written { get; } = [];

    public void Write(string input, Stream answer, IReadOnlyList<string> groups)
    {
        var isOurs = import.Format == ProblemFolder.FormatName;
        var places = isOurs ? [(Folder: ProblemFolder.Tests, Answer: "")] : groups.Select(PlaceOf).Distinct().ToList();
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => $"audit-{number}")
            .First(free =>
                places.TrueForAll(place =>
                    !Path.Exists(Path.Join(root, place.Folder, $"{free}.in"))
                    && !Path.Exists(Path.Join(root, place.Folder, free + place.Answer))
                )
            );
        foreach (var place in places)
        {
            var folder = Directory.CreateDirectory(Path.Join(root, place.Folder)).FullName;
            Written.Add(Path.Join(folder, $"{name}.in"));
            File.WriteAllText(Written[^1], input);
            if (!isOurs)
            {
                Written.Add(Path.Join(folder, name + place.Answer));
                using var file = File.Create(Written[^1]);
                answer.Position = 0;
                answer.CopyTo(file);
            }
        }
    }

    public void Undo() => Written.ForEach(File.Delete);

    /// <summary>The folder with the most of the group's inputs, and the fewest of others.</summary>
    private (string Folder, string Answer) PlaceOf(string name)
    {
        var group = import.Problem.Groups.Single(one => one.Name == name);
        var own = import.Problem.Tests.Where(test => !test.IsSample && group.Tests.Contains(test.Name)).ToList();
        var inputs = own.Select(test => test.Input).ToHashSet();
        var folder = import
            .TestPaths.Where(file => Path.GetExtension(file.Key) == ".in")
            .GroupBy(file => Path.GetDirectoryName(file.Key)!, file => inputs.Contains(file.Value))
            .Where(files => files.Contains(true) && !files.Key.Contains("sample", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(files => files.Count(isOwn => isOwn))
            .ThenBy(files => files.Count())
            .FirstOrDefault()
            ?.Key;
        var answer = import.TestPaths.Keys.FirstOrDefault(path =>
            Path.GetDirectoryName(path) == folder && Path.GetExtension(path) is ".ans" or ".out" or ".sol"
        );
        return folder is null ? throw Unwritable(import) : (folder, Path.GetExtension(answer) ?? ".ans");
    }

    public static BadInputException Unwritable(Import import) =>
        new(
            $"The judge cannot add tests to this folder, which is {import.Format}. "
                + "Import the problem, and run 'judge audit SLUG --fix' on it."
        );
}
