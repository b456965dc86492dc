using System.Text;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Storage;
using Judge.Worker.Tests.Jury;

namespace Judge.Worker.Tests.Auditing;

/// <summary>Two sound problems in C, which is quick to compile and to start. A test plants a fault in one.</summary>
internal sealed class AuditedProblems(BlobStore blobs)
{
    /// <summary>Prints the sum of two numbers, or 0 if they are equal.</summary>
    public const string Sum = "long long a, b; scanf(\"%lld %lld\", &a, &b); printf(\"%lld\\n\", a == b ? 0 : a + b);";

    /// <summary>Accepts two numbers from 0 to its argument, or to two billion.</summary>
    public const string SumValidator = """
        long long a = -1, b = -1, most = count > 1 ? atoll(words[1]) : 2000000000;
        char given[999] = "", clean[99];
        fread(given, 1, 998, stdin); sscanf(given, "%lld %lld", &a, &b); sprintf(clean, "%lld %lld\n", a, b);
        return strcmp(given, clean) || a < 0 || b < 0 || a > most || b > most;
        """;

    /// <summary>Accepts two positive parts of N, or NO if N is 1.</summary>
    public const string PartsChecker = """
        FILE *out = fopen(words[2], "r"); char one[9], other[9], rest[9]; fscanf(fopen(words[1], "r"), "%d", &n);
        int read = fscanf(out, "%8s %8s %8s", one, other, rest);
        if (read == 1 && !strcmp(one, "NO")) return n != 1;
        if (read != 2 || one[strspn(one, "0123456789")] || other[strspn(other, "0123456789")]) return 1;
        return atoi(one) < 1 || atoi(other) < 1 || atoi(one) + atoi(other) != n;
        """;

    private const string Parts = "scanf(\"%d\", &n); if (n == 1) puts(\"NO\"); else printf(\"1 %d\\n\", n - 1);";

    public static JurySolution Solution(string name, string body, Verdict verdict = Verdict.AC) =>
        new(name, "c", JuryFixture.InMain(body), new Expectation(verdict));

    public string Blob(string text) => blobs.Add(Encoding.UTF8.GetBytes(text));

    public JuryProgram Program(string body) => new("jury", "c", [new("jury.c", Blob(JuryFixture.InMain(body)))]);

    /// <param name="tests">Each is an input, a colon and its answer.</param>
    public ProblemDefinition Of(string reference, params string[] tests) =>
        new()
        {
            Title = "Audited",
            Limits = new() { Time = TimeSpan.FromSeconds(0.3) },
            Tests =
            [
                .. tests.Select(
                    (test, place) =>
                        new TestCase($"{place + 1}", Blob(test.Split(':')[0] + "\n"), Blob(test.Split(':')[1] + "\n"))
                ),
            ],
            Groups =
            [
                new()
                {
                    Name = "all",
                    Points = 100,
                    Tests = [.. tests.Select((_, place) => $"{place + 1}")],
                },
            ],
            JurySolutions = [Solution("reference", reference)],
        };

    public ProblemDefinition Sums(params string[] tests) =>
        Of(
            Sum,
            tests is []
                ? ["1 2:3", "0 0:0", "7 7:0", "2000000000 1999999999:3999999999", "5 2000000000:2000000005"]
                : tests
        ) with
        {
            Validators = [new(Program(SumValidator), Protocol.Testlib)],
        };

    public ProblemDefinition TwoParts(string checker = PartsChecker) =>
        Of(Parts, "1:NO", "2:1 1", "9:1 8", "20:1 19", "35:1 34") with
        {
            Checker = new() { Kind = CheckerKind.Uploaded, Program = Program(checker) },
        };
}
