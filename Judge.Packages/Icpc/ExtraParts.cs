using Judge.Core.Problems;
using Judge.Packages.Icpc.Export;
using Judge.Packages.Kit;
using Judge.Packages.Programs;

namespace Judge.Packages.Icpc;

/// <summary>A program's own protocol. Its <c>build</c> and <c>run</c> scripts are for other judges.</summary>
internal sealed record ProgramExtra(
    string Name,
    string Language,
    string Entry,
    Protocol Protocol,
    ScoreScale Scale = default,
    IReadOnlyList<string>? Arguments = null
)
{
    /// <summary>The names of its files that lie in the working folder of each run.</summary>
    public IReadOnlyList<string>? WorkingFiles { get; init; }

    public bool? IgnoresTestArguments { get; init; }

    public ProgramSources Sources(Contents contents, string folder)
    {
        var all = contents.SourcesAt(folder);
        return all with
        {
            Files =
            [
                .. all.Files.Where(file =>
                    !Scripts.IsScript(file.Name) && Path.GetDirectoryName(file.Name) != KitSources.Folder
                ),
            ],
            Language = Language,
            Entry = Entry,
            InWorkingFolder = name => WorkingFiles?.Contains(name) == true,
        };
    }
}

internal sealed record LinkedExtra(string Language, string? Entry = null, string? SubmissionName = null)
{
    /// <inheritdoc cref="ProgramExtra.WorkingFiles"/>
    public IReadOnlyList<string>? WorkingFiles { get; init; }

    /// <summary>A set with no files has no folder. It permits its language beside other languages' graders.</summary>
    public bool? IsEmpty { get; init; }

    public string? Prefix { get; init; }

    public string? Suffix { get; init; }
}

/// <param name="Points">Set only if the points are not a whole number.</param>
/// <param name="Needs">The folders of groups that it depends on, beyond those of <c>require_pass</c>.</param>
internal sealed record GroupExtra(
    string Name,
    Feedback Feedback,
    string Constraints,
    double? Points = null,
    GroupRule? Rule = null,
    IReadOnlyList<string>? Needs = null
)
{
    public double? Threshold { get; init; }

    public string? Folder { get; init; }
}

/// <param name="Stems">The path of the test's copy in each of its groups.</param>
internal sealed record TestExtra(
    string Name,
    IReadOnlyList<string> Stems,
    double? Points = null,
    CheckerChoice? Comparison = null
)
{
    public Generation? Generation { get; init; }

    public TestSeed? Seed { get; init; }

    public bool? IsAnswerMade { get; init; }
}

internal sealed record SolutionExtra(
    string Path,
    string Name,
    string Language,
    Expectation Expected,
    string? Entry = null
)
{
    /// <summary>Whether <see cref="Entry"/> is its source's own name, and not one that the export chose.</summary>
    public bool? KeepsName { get; init; }

    /// <inheritdoc cref="ProgramExtra.WorkingFiles"/>
    public IReadOnlyList<string>? WorkingFiles { get; init; }
}
