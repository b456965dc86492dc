using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Tests.Jobs;
using Judge.Worker.Verifying;

namespace Judge.Worker.Tests.BuiltIn;

[Trait("Speed", "Slow")]
public class VerifierTests
{
    [Fact]
    public async Task A_changed_hash_an_invalid_sample_and_a_false_declaration_are_each_reported()
    {
        using var content = new ContentCopy();
        var pinned = Catalogue.Load(content.Folder.Path).Entries[0].Pins[1].Test;
        content.Edit("Problems/peykan/tests.tsv", list => list.Replace(pinned.Input, new string('0', 64)));
        content.Edit("Problems/peykan/samples/1.in", input => input.Replace("\n", " \n"));
        content.Folder.Write(
            "ReferenceSolutions/peykan/Wrong/Boasts.cs",
            "// Expected: AC 100\nConsole.WriteLine(-5);\n"
        );
        await using var worker = await WorkerFixture.OpenAsync(content.Folder.Path);
        var entry = worker.Get<Catalogue>().Entries[0];

        var refusal = await Assert.ThrowsAsync<JudgeFaultException>(() =>
            worker.Get<TestBuilder>().EnsureAsync(entry.Pins[1].Test, CancellationToken.None)
        );
        Assert.Contains("does not have its committed hash", refusal.Message);
        Assert.Collection(
            (await worker.Get<Verifier>().VerifyAsync(entry, new VerifyOptions(), CancellationToken.None)).Errors,
            error => Assert.StartsWith("The input of test 02 is not the one in tests.tsv", error),
            error => Assert.StartsWith("The input of test sample-1 is invalid. Line 1", error),
            error =>
                Assert.StartsWith(
                    "Wrong/Boasts.cs declares AC 100 and got WA 0. Test sample-1: Line 1: expected \"10\"",
                    error
                )
        );
    }

    [Fact]
    public async Task A_group_that_rejects_no_wrong_solution_gets_a_warning()
    {
        await using var worker = await WorkerFixture.OpenAsync();
        var problem = worker.EchoProblem(1, 13) with
        {
            Groups =
            [
                new Group
                {
                    Name = "weak",
                    Points = 40,
                    Tests = ["1"],
                },
                new Group
                {
                    Name = "strong",
                    Points = 60,
                    Tests = ["13"],
                },
            ],
            JurySolutions = [new JurySolution("echo.c", "c", WorkerFixture.Echo, new Expectation(Verdict.WA, 40))],
        };
        var result = await worker
            .Get<Verifier>()
            .VerifyAsync("echo", problem, new VerifyOptions(), CancellationToken.None);
        Assert.Empty(result.Errors);
        Assert.StartsWith("Group 'weak' rejects no jury solution", Assert.Single(result.Warnings));
    }
}
