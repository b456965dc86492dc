using System.Text.Json;

namespace Judge.Core.Mistakes;

/// <summary>One run of a submission on a small input.</summary>
/// <param name="Verdict">JE if it could not be judged, which says nothing of the program.</param>
public sealed record Trial(Verdict Verdict)
{
    /// <summary>A blob. Only a failure keeps its output and its messages.</summary>
    public string? Output { get; init; }

    public string Message { get; init; } = "";

    public string Stderr { get; init; } = "";

    /// <summary>The blob of what the problem's own painter drew.</summary>
    public string? Picture { get; init; }

    /// <summary>Whether only the start of the output or of the answer is kept.</summary>
    public bool IsCut { get; init; }

    public bool Fails() => Verdict is not (Verdict.AC or Verdict.JE);

    /// <summary>It is equal for two runs that failed in the same way.</summary>
    public string Symptom() => $"{Verdict} {Output}";
}

/// <summary>An input that a search found, and how the class's programs do on it.</summary>
/// <param name="Input">A blob, as the answer is.</param>
/// <param name="Sample">The name of the sample, if it is one.</param>
public sealed record FoundInput(string Input, string Answer, long Length, string? Sample)
{
    /// <summary>By the submission's id.</summary>
    public Dictionary<long, Trial> Trials { get; init; } = [];

    /// <summary>How the programs failed whose own search ended in this input.</summary>
    public HashSet<string> Symptoms { get; init; } = [];

    public bool IsFailedBy(long submissionId) => Trials.GetValueOrDefault(submissionId)?.Fails() == true;
}

/// <param name="Inputs">Those to run the submission on. With none, the step is a search.</param>
public sealed record MistakeStep(long SubmissionId, IReadOnlyList<FoundInput> Inputs);

/// <summary>
/// The small inputs for one problem of one homework: what is wanted, what has been found, and what to do next. It is
/// the whole state of a job, so any worker can go on from it.
/// </summary>
public sealed record MistakeInputs(int RevisionId)
{
    /// <summary>After this many searches in vain, a group's mistake is taken to need a large input.</summary>
    private const int MostFruitless = 2;

    /// <summary>The ids of the submissions, grouped by the tests that they fail, with the largest group first.</summary>
    public IReadOnlyList<IReadOnlyList<long>> Groups { get; init; } = [];

    public List<FoundInput> Found { get; init; } = [];

    /// <summary>For each submission that has had its search: why that found nothing, or null after a find.</summary>
    public Dictionary<long, string?> Searched { get; init; } = [];

    public static MistakeInputs FromJson(string json) =>
        JsonSerializer.Deserialize<MistakeInputs>(json, JsonSerializerOptions.Web)!;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>Keeps what is known of these submissions, and forgets the others and the inputs that only they fail.</summary>
    public MistakeInputs For(IEnumerable<MistakeGroup> groups)
    {
        var ids = groups.Select(group => group.Members.Select(member => member.SubmissionId).ToList()).ToList();

        // In a large class, every group gets some of the places.
        var kept = ids.SelectMany(group => group.Index())
            .OrderBy(member => member.Index)
            .Take(Bounds.MistakePrograms)
            .Select(member => member.Item)
            .ToHashSet();
        return this with
        {
            Groups = [.. ids.Select(group => group.FindAll(kept.Contains)).Where(group => group.Count > 0)],
            Found =
            [
                .. Found
                    .Select(found => found with { Trials = found.Trials.Where(one => kept.Contains(one.Key)).ToDictionary() })
                    .Where(found => found.Trials.Values.Any(trial => trial.Fails())),
            ],
            Searched = Searched.Where(one => kept.Contains(one.Key)).ToDictionary(),
        };
    }

    /// <summary>
    /// First one search for each group, whose find the group's other programs then get. Next every program runs on every
    /// input. Last comes a search for each program that fails no input in the way of the program that it was found for.
    /// Null when nothing is left, within the limits.
    /// </summary>
    public MistakeStep? Next()
    {
        var open = Searched.Count < Bounds.MistakeSearches && Found.Count < Bounds.MistakeSearches ? Groups : [];
        var first = open.Where(group => !group.Any(IsExplained)).Select(group => new MistakeStep(group[0], []));
        var further = open.Where(group => group.Count(id => Searched.GetValueOrDefault(id) is not null) < MostFruitless)
            .SelectMany(group => group.Where(id => !IsExplained(id)))
            .OrderByDescending(id => Found.Exists(found => found.IsFailedBy(id)))
            .Select(id => new MistakeStep(id, []));
        return NextTrials((group, found) => group.Any(found.IsFailedBy))
            ?? first.FirstOrDefault()
            ?? NextTrials((_, _) => true)
            ?? further.FirstOrDefault();
    }

    /// <summary>Records the input that a submission's search ended in. Another's may have ended in the same.</summary>
    public void Add(long submissionId, FoundInput input, Trial trial)
    {
        if (Found.Find(found => found.Input == input.Input) is not { } known)
        {
            Found.Add(known = input);
        }

        (Searched[submissionId], known.Trials[submissionId]) = (null, trial);
        known.Symptoms.Add(trial.Symptom());
    }

    /// <summary>The failure, with how it did on the inputs that it was run on.</summary>
    public Failure AddTo(Failure failure) =>
        failure with
        {
            Inputs = Found
                .Where(found => found.Trials.GetValueOrDefault(failure.SubmissionId) is { Verdict: not Verdict.JE })
                .ToDictionary(found => found.Input, found => found.Trials[failure.SubmissionId].Fails()),
        };

    /// <summary>The first program that has yet to run on an input which is due for its group, with all that it lacks.</summary>
    private MistakeStep? NextTrials(Func<IReadOnlyList<long>, FoundInput, bool> isDue) =>
        (
            from members in Groups
            from id in members
            let untried = Found.FindAll(found => !found.Trials.ContainsKey(id))
            where untried.Exists(found => isDue(members, found))
            select new MistakeStep(id, untried)
        ).FirstOrDefault();

    private bool IsExplained(long id) =>
        Searched.ContainsKey(id)
        || Found.Exists(found => found.Trials.TryGetValue(id, out var trial) && found.Symptoms.Contains(trial.Symptom()));
}
