using Judge.Core;
using Judge.Core.Problems;
using Judge.Tests;

namespace Judge.Worker.Tests.Jury;

[Collection(nameof(JuryFixture))]
public sealed class NamedFileTests(JuryFixture fixture)
{
    private const string Opens = "FILE *in = fopen(\"square.in\", \"r\"), *out = fopen(\"square.out\", \"w\"); ";

    private ProblemDefinition Problem => fixture.Square() with { InputFile = "square.in", OutputFile = "square.out" };

    [Theory]
    [InlineData(
        Opens
            + "puts(\"noise\"); fscanf(in, \"%d\", &n); fputs(\"00\", out); rewind(out); fprintf(out, \"%d\", n * n);",
        Verdict.AC
    )]
    [InlineData(Opens + "fputs(\"48\", out);", Verdict.WA)]
    [InlineData(Opens + "for (;;) fprintf(out, \"%4096s\", \"\");", Verdict.OLE)]
    [InlineData(Opens + "ftruncate(fileno(out), 1L << 40);", Verdict.OLE)]
    public async Task Named_files_stand_in_for_the_standard_streams(string body, Verdict verdict)
    {
        var problem = Problem with { Limits = new Limits { Output = ByteSize.FromMegabytes(1) } };
        Assert.Equal(verdict, (await fixture.EvaluateAsync(problem, JuryFixture.InMain(body))).Verdict);
    }

    [Fact]
    public async Task Program_that_prints_its_answer_is_told_of_the_file()
    {
        var result = (await fixture.EvaluateAsync(Problem, JuryFixture.InMain("puts(\"49\");"))).Tests.Single();
        Assert.Equal((Verdict.WA, "The program did not write the file square.out."), (result.Verdict, result.Summary));
    }

    [Fact]
    public async Task Link_in_place_of_the_output_file_is_not_followed()
    {
        using var folder = new TemporaryFolder();
        var answer = Path.Join(folder.Path, "answer");
        await File.WriteAllTextAsync(answer, "49\n");
        var result = (
            await fixture.EvaluateAsync(Problem, JuryFixture.InMain($"return symlink(\"{answer}\", \"square.out\");"))
        ).Tests.Single();
        Assert.Equal((Verdict.WA, null), (result.Verdict, result.Output));
    }

    [Fact]
    public async Task Neither_file_counts_as_memory_but_any_other_does()
    {
        var large = fixture.File("", new string(' ', 12 << 20)).Blob;
        var problem = Problem with
        {
            Limits = new Limits { Memory = ByteSize.FromMegabytes(8) },
            Tests = [new TestCase("1", large, large)],
        };
        const string Copies = "char block[4096]; while (fread(block, 4096, 1, in)) fwrite(block, 4096, 1, out);";
        Assert.Equal(Verdict.AC, (await fixture.EvaluateAsync(problem, JuryFixture.InMain(Opens + Copies))).Verdict);
        Assert.Equal(
            Verdict.MLE,
            (
                await fixture.EvaluateAsync(
                    problem,
                    JuryFixture.InMain(Opens + "out = fopen(\"other\", \"w\");" + Copies)
                )
            ).Verdict
        );
    }
}
