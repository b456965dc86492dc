using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Worker.Languages;

namespace Judge.Worker.Jobs;

/// <summary>Which work this process takes, by the languages that it has.</summary>
internal sealed class WorkerCapabilities(Toolchains toolchains, JudgeDatabase database, KnownNodes knownNodes)
{
    /// <summary>
    /// On SQLite no other worker can come, so a missing language is a fault to report, and no reason to wait.
    /// </summary>
    public bool TakesAll => !database.IsShared;

    public string[] Languages { get; } =
    [SubmittedOutputs.Language, .. toolchains.Offered.All.Select(language => language.Id)];

    public bool CanJudge(ProblemDefinition problem) => problem.JudgingLanguages().All(Languages.Contains);

    /// <summary>
    /// For work that says what it lacks and goes on: whether no running worker has more of the languages.
    /// </summary>
    public bool IsBestFor(HashSet<string?> wanted) =>
        knownNodes.Judging.All(node =>
            node.Languages.All.Count(language => wanted.Contains(language.Id)) <= Languages.Count(wanted.Contains)
        );
}
