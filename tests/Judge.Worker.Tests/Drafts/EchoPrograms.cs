namespace Judge.Worker.Tests.Drafts;

/// <summary>
/// Programs in C for a problem whose input is one digit, and whose answer is that digit. Between them, the submissions
/// notice every setting of the problem that can decide a result.
/// </summary>
internal static class EchoPrograms
{
    /// <summary>The time limits on either side of what the slow programs need.</summary>
    public static readonly TimeSpan TooShort = TimeSpan.FromSeconds(0.1),
        Enough = TimeSpan.FromSeconds(20);

    private const string Header = """
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #include <time.h>
        #define BE_SLOW while (clock() < CLOCKS_PER_SEC / 7)

        """;

    /// <summary>
    /// Accepts an output within 1 of the answer, with half of the credit unless it is exact. The argument "strict"
    /// accepts only the answer, "plain" gives no number for 2, "slow" takes long over an output of 0, and "again" asks
    /// for a second pass.
    /// </summary>
    private const string Jury = """
        int has(char **words, char *word) { return *words && (!strcmp(*words, word) || has(words + 1, word)); }
        int main(int count, char **words) {
            double input = -9, answer = -9, output = -9;
            fscanf(fopen(words[1], "r"), "%lf", &input);
            fscanf(fopen(words[TESTLIB ? 3 : 2], "r"), "%lf", &answer);
            if (TALKS) printf("%g\n", answer = input), fflush(stdout);
            fscanf(TESTLIB ? fopen(words[2], "r") : stdin, "%lf", &output);
            if (output == 0 && has(words, "slow")) BE_SLOW;
            if (output > answer + 1 || output < answer - 1 || (output != answer && has(words, "strict")))
                return TESTLIB ? 1 : 43;
            if (input == 2 && has(words, "plain")) return TESTLIB ? 0 : 42;
            if (TESTLIB) return fprintf(stderr, "points %g", output == answer ? 1 : 0.5), 7;
            char path[200];
            if (input == 3 && has(words, "again"))
                return sprintf(path, "%snextpass.in", words[3]), fputs("4\n", fopen(path, "w")), 42;
            sprintf(path, "%sscore.txt", words[3]);
            return fputs(output == answer ? "1" : "0.5", fopen(path, "w")), 42;
        }
        """;

    /// <summary>It reads a named input if there is one, and writes both a named output and the standard one.</summary>
    public static string Right { get; } =
        Solution(
            """
            FILE *named = fopen("out.txt", "w");
            if (named) fprintf(named, "%d\n", n);
            printf("%d\n", n);
            """
        );

    public static string OneTooHigh { get; } = Solution("""printf("%d\n", n + n % 2);""");

    public static string[] Submissions { get; } =
    [
        Right,
        OneTooHigh,
        Solution("""printf(n % 3 ? " %d\n" : "%d.0\n", n == 4 ? 0 : n);"""),
        Solution(
            """
            if (n == 5) BE_SLOW;
            if (n == 6) printf("%1100000s", "");
            if (n == 7) for (volatile char *p = malloc(24 << 20), *end = p + (24 << 20); p < end; p += 4096) *p = 1;
            if (n == 8) abort();
            printf("%d\n", n);
            """
        ),
        Solution("""int shift(void); printf("%d\n", n + shift());"""),
    ];

    public static string TestlibChecker => $"{Header}#define TESTLIB 1\n#define TALKS 0\n{Jury}";

    public static string IcpcChecker => $"{Header}#define TESTLIB 0\n#define TALKS 0\n{Jury}";

    public static string IcpcInteractor => $"{Header}#define TESTLIB 0\n#define TALKS 1\n{Jury}";

    public static string Validator => "int main(void) { return 0; }";

    /// <summary>The last submission compiles only with this.</summary>
    public static string Library(int shift) => $"int shift(void) {{ return {shift}; }}";

    public static string Generator(int shift) =>
        $$"""{{Header}}int main(int count, char **words) { printf("%d\n", atoi(words[1]) + {{shift}}); }""";

    private static string Solution(string body) =>
        $$"""
            {{Header}}int main(void) {
                int n = 0;
                FILE *in = fopen("in.txt", "r");
                fscanf(in ? in : stdin, "%d", &n);
                {{body}}
            }
            """;
}
