using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>How an upload meets the problem that it is dropped on.</summary>
public enum UploadMode
{
    /// <summary>A test whose name is taken gets another.</summary>
    Add,

    /// <summary>A test whose name is taken gives that test its files.</summary>
    Overwrite,

    /// <summary>Its tests and groups take the place of all others.</summary>
    ReplaceTests,

    /// <summary>It becomes the whole problem.</summary>
    ReplaceProblem,
}

public static class UploadEdits
{
    /// <param name="group">The group for the new tests, or null for those that the upload proposes.</param>
    public static ProblemDefinition Take(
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
            return problem with { Tests = upload.Tests, Groups = upload.Groups };
        }

        var taken = problem.Tests.Select(test => test.Name).ToHashSet();
        var overwriting = upload
            .Tests.Where(test => mode == UploadMode.Overwrite && taken.Contains(test.Name))
            .ToDictionary(test => test.Name);
        var fresh = upload.Tests.Where(test => !overwriting.ContainsKey(test.Name)).ToList();

        // Free names are claimed first, so that no test is renamed only because another was.
        var names = fresh
            .OrderBy(test => taken.Contains(test.Name))
            .ToList()
            .ToDictionary(test => test.Name, test => TestCase.UniqueName(test.Name, taken));
        var merged = (problem with { Tests = [.. problem.Tests.Select(Overwritten)] }).Insert(
            fresh.ConvertAll(test => test with { Name = names[test.Name] })
        );
        var proposed = upload
            .Groups.Select(one =>
                one with
                {
                    Tests = [.. one.Tests.Where(names.ContainsKey).Select(test => names[test])],
                }
            )
            .Where(one => one.Tests.Count > 0)
            .ToList();
        return group is not null
                ? merged.AddToGroup(group, fresh.Where(test => !test.IsSample).Select(test => names[test.Name]))
            : problem.Groups.Count == 0 ? merged with { Groups = proposed }
            : proposed.Aggregate(merged, (all, one) => all.AddToGroup(one.Name, one.Tests));

        TestCase Overwritten(TestCase test) =>
            overwriting.GetValueOrDefault(test.Name) is { } sent && (sent.HasAnswer || sent.Input != test.Input)
                ? sent with
                {
                    IsSample = test.IsSample,
                    Note = test.Note,
                }
                : test;
    }
}
