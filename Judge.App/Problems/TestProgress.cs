using Judge.Core.Problems;
using Judge.Data.Storage;

namespace Judge.App.Problems;

/// <summary>How far the generation of some built-in problems' tests has come.</summary>
public sealed record TestProgress(int Built, int Total)
{
    public bool IsComplete => Built == Total;

    public static TestProgress Of(IEnumerable<ProblemDefinition> problems, BlobStore blobs)
    {
        // Other problems are left out, since their tests are on disk before they are published.
        var each = problems
            .Where(problem => problem.BuiltIn is not null)
            .Select(problem => TestReadiness.Of(problem, blobs))
            .ToList();
        return new(each.Sum(one => one.Built), each.Sum(one => one.Total));
    }
}
