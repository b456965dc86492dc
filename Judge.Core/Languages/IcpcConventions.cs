using Judge.Core.Text;

namespace Judge.Core.Languages;

/// <summary>When the ICPC format needs <c>build</c> and <c>run</c> scripts for a validator in some language.</summary>
public enum ScriptsNeeded
{
    Always,
    ForSeveralFiles,
    Never,
}

/// <summary>How a language appears in ICPC packages.</summary>
/// <param name="Code">The format's code for the language. Several languages may share one.</param>
/// <param name="EntryFiles">
/// The names of the file in which a program of several files starts. Empty if the compiler finds the start itself.
/// </param>
/// <param name="EntryIsClass">Whether a solution's <c>entrypoint</c> names a class rather than a file.</param>
/// <param name="SolutionsRunAs">The id of the language that a package's solutions in this one are imported as.</param>
/// <param name="Build">
/// The shell commands of an exported <c>build</c> script. Null if there is nothing to build.
/// </param>
/// <param name="Run">The command of an exported <c>run</c> script. Without it, no script can be exported.</param>
/// <param name="RunOneFile">Replaces both commands for a program of one file.</param>
public sealed record IcpcConventions(
    string Code,
    IReadOnlyList<string> EntryFiles,
    bool EntryIsClass,
    string? SolutionsRunAs,
    ScriptsNeeded Scripts,
    string? Build,
    string? Run,
    string? RunOneFile
)
{
    internal static IcpcConventions Parse(string id, YamlValue? keys)
    {
        keys?.WithKeys("code", "entryFiles", "entryIsClass", "solutionsRunAs", "scripts", "build", "run", "runOneFile");
        return new(
            Text("code") ?? id,
            keys?.Optional("entryFiles")?.AsTexts() ?? [],
            keys?.Optional("entryIsClass")?.AsBoolean() ?? false,
            Text("solutionsRunAs"),
            keys?.Optional("scripts")
                ?.AsChoice(
                    ("always", ScriptsNeeded.Always),
                    ("severalFiles", ScriptsNeeded.ForSeveralFiles),
                    ("never", ScriptsNeeded.Never)
                )
                ?? ScriptsNeeded.Always,
            Text("build"),
            Text("run"),
            Text("runOneFile")
        );

        string? Text(string key) => keys?.Optional(key)?.AsText().TrimEnd('\n');
    }
}
