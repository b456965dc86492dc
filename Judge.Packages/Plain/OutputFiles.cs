using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Plain;

/// <summary>Reads the files of a submission to an output-only problem, and finds the test that each is for.</summary>
public static class OutputFiles
{
    public static readonly UploadLimits Limits = new()
    {
        Size = Bounds.Outputs,
        Unpacked = Bounds.OutputsUnpacked,
        Entries = Bounds.OutputFiles,
    };

    /// <summary>
    /// Inputs and sources among the files are ignored. Any other file must be one test's output, so that a misspelt
    /// name is reported instead of losing an output.
    /// </summary>
    public static SubmittedOutputs Read(
        Package package,
        ProblemDefinition problem,
        IBlobStore blobs,
        KnownLanguages known
    )
    {
        var languages = new SourceLanguages(known);
        var byStem = problem.Tests.ToLookup(test => Plain(TestFileName.Parse(test.Name, languages).Stem));
        var rule = $"Name each output after its input, as in {problem.Tests[^1].Name}.out.";
        Dictionary<string, string> paths = [];
        foreach (
            var file in package.Files.Select(path =>
                TestFileName.Parse(Path.GetFileName(path), languages) with
                {
                    Path = path,
                }
            )
        )
        {
            var named = Path.GetExtension(file.Path).ToLowerInvariant() is ".out" or ".ans"
                ? problem.Tests.FirstOrDefault(test => test.Name == Path.GetFileNameWithoutExtension(file.Path))
                : null;
            if (named is null && file.Role is Role.Input or Role.Other)
            {
                continue;
            }

            var test = named
                ?? (
                    byStem[Plain(file.Stem)].ToList() is [var only]
                        ? only
                        : throw new BadInputException($"{file.Path} is the output of no test. {rule}")
                );
            if (!paths.TryAdd(test.Name, file.Path))
            {
                throw new BadInputException(
                    $"{paths[test.Name]} and {file.Path} are both for test {test.Name}. Leave one out."
                );
            }

            if (package.SizeOf(file.Path) > problem.Limits.Output)
            {
                throw new BadInputException(
                    $"{file.Path} has {package.SizeOf(file.Path)}, and the output limit is {problem.Limits.Output}."
                );
            }
        }

        return paths.Count == 0
            ? throw new BadInputException($"None of the files is an output. {rule}")
            : new SubmittedOutputs(
                problem
                    .Tests.Where(test => paths.ContainsKey(test.Name))
                    .ToDictionary(
                        test => test.Name,
                        test =>
                            blobs.Add(to =>
                            {
                                using var from = package.OpenFile(paths[test.Name]);
                                TestData.Normalise(from, to);
                            })
                    )
            );
    }

    /// <summary>7 and 007 are the same test.</summary>
    private static string Plain(string stem) =>
        stem.All(char.IsAsciiDigit) && stem != "" ? "0" + stem.TrimStart('0') : stem;
}
