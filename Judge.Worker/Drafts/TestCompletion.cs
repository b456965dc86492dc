using Judge.Core;
using Judge.Core.Drafts;
using Judge.Core.Problems;
using Judge.Core.Storage;
using Judge.Problems.Kit;
using Judge.Worker.BuiltIn;
using Judge.Worker.Grading;

namespace Judge.Worker.Drafts;

/// <summary>Holds tests to their built-in validator, and has the reference solution make the answers that are missing.</summary>
internal sealed class TestCompletion(Catalogue catalogue, TestBuilder builder, JuryPrograms jury, BlobStore blobs)
{
    public async Task<ProblemDefinition> CompleteAsync(ProblemDefinition problem, CancellationToken cancellation)
    {
        if (problem.JuryPrograms.Any() || problem.TimeRule is not null)
        {
            throw new BadInputException("The editor cannot run uploaded jury programs or derive a time limit. Bring this problem in with 'judge import'.");
        }

        List<TestCase> tests = [];
        foreach (var test in problem.Tests)
        {
            await builder.EnsureAsync(test with { Answer = test.Input }, cancellation);
            Validate(problem, test);
            tests.Add(test.HasAnswer ? test : test with { Answer = (await jury.MakeAnswerAsync(problem, blobs.PathOf(test.Input), $"test {test.Name}", cancellation)).Blob });
        }

        return problem with { Tests = tests };
    }

    private void Validate(ProblemDefinition problem, TestCase test)
    {
        if (catalogue.Find(problem.BuiltIn) is not { } entry)
        {
            return;
        }

        try
        {
            using var input = blobs.Open(test.Input);
            var met = entry.Code.Validate(input);
            foreach (var group in problem.GroupsByTest()[test.Name].Where(group => group.Constraints != ""))
            {
                var known = entry.Outline.Groups.FirstOrDefault(one => one.Constraints == group.Constraints) ?? entry.Outline.Groups.FirstOrDefault(one => one.Name == group.Name);
                if (known is not null && !met.Contains(known.Name))
                {
                    throw new BadInputException($"Test {test.Name} is in group '{group.Name}', and breaks its constraints: {known.Constraints}");
                }
            }
        }
        catch (InvalidInputException error)
        {
            throw new BadInputException($"The input of test {test.Name} is invalid. {error.Message}", error);
        }
    }
}
