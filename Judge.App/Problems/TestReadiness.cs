using Judge.Core.Problems;
using Judge.Data.Storage;

namespace Judge.App.Problems;

/// <summary>How many of a problem's tests are on disk. Built-in tests are generated after the first start.</summary>
public readonly record struct TestReadiness(int Built, int Total)
{
    public bool IsComplete => Built == Total;

    public static TestReadiness Of(ProblemDefinition problem, BlobStore blobs) =>
        new(problem.Tests.Count(test => IsBuilt(test, blobs)), problem.Tests.Count);

    public static bool IsBuilt(TestCase test, BlobStore blobs) =>
        blobs.Contains(test.Input) && blobs.Contains(test.Answer);

    /// <summary>Also checks both files against their hashes. A damaged file counts as missing afterwards.</summary>
    public static bool IsIntact(TestCase test, BlobStore blobs) =>
        blobs.IsIntact(test.Input) & blobs.IsIntact(test.Answer);
}
