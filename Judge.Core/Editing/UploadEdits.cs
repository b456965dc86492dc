using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>How an upload is merged into an existing problem.</summary>
public enum UploadMode
{
    /// <summary>An uploaded test whose name is taken gets another name.</summary>
    Add,

    /// <summary>An uploaded test whose name is taken replaces the files of the existing test.</summary>
    Overwrite,

    /// <summary>The uploaded tests and groups replace all existing ones.</summary>
    ReplaceTests,

    /// <summary>The upload replaces the whole problem.</summary>
    ReplaceProblem,
}

/// <summary>Merges an upload into a definition, as a pure function.</summary>
public static class UploadEdits
{
    /// <param name="group">The group for the new tests, or null for those that the upload proposes.</param>
    public static ProblemDefinition MergeUpload(
        this ProblemDefinition problem,
        ProblemDefinition upload,
        UploadMode mode,
        string? group
    )
    {
        if (mode == UploadMode.ReplaceProblem)
        {
            return upload;
        }

        problem = problem.Statements.Count > 0 ? problem : problem with { Statements = upload.Statements };
        if (mode == UploadMode.ReplaceTests)
        {
            return problem with { Tests = upload.Tests, Groups = upload.Groups, ScoreTree = upload.ScoreTree };
        }

        var taken = problem.Tests.Select(test => test.Name).ToHashSet();
        var overwriting = upload
            .Tests.Where(test => mode == UploadMode.Overwrite && taken.Contains(test.Name))
            .ToDictionary(test => test.Name);
        var fresh = upload.Tests.Where(test => !overwriting.ContainsKey(test.Name)).ToList();

        // Tests with free names come first. Otherwise '01' might be renamed '01-2', and displace an uploaded '01-2'.
        var names = fresh
            .OrderBy(test => taken.Contains(test.Name))
            .ToList()
            .ToDictionary(test => test.Name, test => TestCase.UniqueName(test.Name, taken));
        var merged = (problem with { Tests = [.. problem.Tests.Select(Overwritten)] }).Insert(
            fresh.ConvertAll(test => test with { Name = names[test.Name] })
        );

        // An upload of only samples has a group so that it can be a problem by itself. Here they earn no points.
        var proposed = (upload.Tests.All(test => test.IsSample) ? [] : upload.Groups)
            .Select(one => one with { Tests = [.. one.Tests.Where(names.ContainsKey).Select(test => names[test])] })
            .Where(one => one.Tests.Count > 0)
            .ToList();
        if (group is null && problem.SortsNewTests() && upload.Groups.Count <= 1)
        {
            return merged.ChangeEach(
                test => !test.IsSample && names.ContainsValue(test.Name),
                test => test with { AwaitsGroups = true }
            );
        }

        return group is not null
                ? merged.AddToGroup(group, fresh.Where(test => !test.IsSample).Select(test => names[test.Name]))
            : problem.Groups.Count == 0 ? merged with { Groups = proposed, ScoreTree = upload.ScoreTree }
            : proposed.Aggregate(merged, (all, one) => all.AddToGroup(one.Name, one.Tests));

        // As when its files are typed, the test keeps its weight, comparison and arguments, unless the upload has some.
        TestCase Overwritten(TestCase test) =>
            overwriting.GetValueOrDefault(test.Name) is { } sent && (sent.HasAnswer || sent.Input != test.Input)
                ? sent with
                {
                    IsSample = test.IsSample,
                    Note = test.Note,
                    Points = sent.Points ?? test.Points,
                    Comparison = sent.Comparison ?? test.Comparison,
                    Arguments = sent.Arguments ?? test.Arguments,
                    Files = sent.Files ?? test.Files,
                    CheckerArguments = sent.CheckerArguments.Count > 0 ? sent.CheckerArguments : test.CheckerArguments,
                    ValidatorArguments =
                        sent.ValidatorArguments.Count > 0 ? sent.ValidatorArguments : test.ValidatorArguments,
                }
                : test;
    }
}
