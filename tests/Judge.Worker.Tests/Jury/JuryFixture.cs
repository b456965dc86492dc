using System.Text;
using Judge.Core.Problems;
using Judge.Core.Submissions;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Worker.Evaluation;
using Judge.Worker.Tests.Jobs;

namespace Judge.Worker.Tests.Jury;

[CollectionDefinition(nameof(JuryFixture))]
public sealed class JuryFixtureCollection : ICollectionFixture<JuryFixture>;

/// <summary>One judge for all tests of jury programs, so that each program is compiled once.</summary>
public sealed class JuryFixture : IAsyncLifetime
{
    public const string Header = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>\n";

    /// <summary>
    /// A jury program that does what its arguments say, in order, and skips those that it does not know.
    /// </summary>
    private const string ScriptedSource =
        Header
        + """
            int main(int count, char **words) {
                for (int i = 1; i < count; i++) {
                    char *word = words[i], *next = words[i + 1];
                    if (!strcmp(word, "exit")) return atoi(next);
                    if (!strcmp(word, "say")) fprintf(stderr, "%s\n", next);
                    if (!strcmp(word, "print")) { puts(next); fflush(stdout); }
                    if (!strcmp(word, "write")) { FILE *file = fopen(next, "w"); fputs(words[i + 2], file); fclose(file); }
                    if (!strcmp(word, "link")) symlink(words[i + 2], next);
                    if (!strcmp(word, "hear")) getchar();
                    if (!strcmp(word, "crash")) abort();
                    if (!strcmp(word, "sleep")) sleep(600);
                    if (!strcmp(word, "spin")) for (;;);
                    if (!strcmp(word, "flood")) for (;;) printf("%4095s\n", "");
                }
            }
            """;

    internal WorkerFixture Room { get; private set; } = null!;

    public BlobStore Blobs => Room.Get<BlobStore>();

    public JuryProgram ScriptedProgram => Program(ScriptedSource);

    public static string InMain(string body) => $"{Header}int main(int count, char **words) {{ int n, m; {body} }}";

    public static string[] Script(string steps) => steps.Split('|');

    public async Task InitializeAsync() => Room = await WorkerFixture.OpenAsync();

    public async Task DisposeAsync() => await Room.DisposeAsync();

    public ProgramFile File(string name, string text) => new(name, Blobs.Add(Encoding.UTF8.GetBytes(text)));

    public string Text(string? blob) => System.IO.File.ReadAllText(Blobs.PathOf(blob!));

    public JuryProgram Program(string source, string name = "jury") => new(name, "c", [File("jury.c", source)]);

    /// <summary>One test, worth 100 points, with the input 7 and the answer 49.</summary>
    public ProblemDefinition Square(bool isSample = false) =>
        new()
        {
            Title = "Square",
            Limits = new Limits { Time = TimeSpan.FromSeconds(0.3), JuryTime = TimeSpan.FromSeconds(0.4) },
            Tests = [new TestCase("1", File("", "7\n").Blob, File("", "49\n").Blob) { IsSample = isSample }],
            Groups =
            [
                new Group
                {
                    Name = "1",
                    Points = 100,
                    Rule = GroupRule.Share,
                    Tests = ["1"],
                },
            ],
        };

    public async Task<Judging> EvaluateAsync(ProblemDefinition problem, string source, string language = "c")
    {
        DefinitionRules.Require(problem);
        var judging = new Judging();
        await Room.Get<Evaluator>()
            .EvaluateAsync(
                new EvaluationRequest(problem, language, source) { KeepsOutputs = true },
                judging,
                CancellationToken.None
            );
        return judging;
    }

    /// <summary>Checks an output of the problem's first test, with no program to compile.</summary>
    public Task<Judging> CheckAsync(ProblemDefinition problem, string output = "49\n") =>
        EvaluateAsync(
            problem with
            {
                OutputOnly = true,
            },
            new SubmittedOutputs(new Dictionary<string, string> { ["1"] = File("", output).Blob }).ToText(),
            SubmittedOutputs.Language
        );
}
