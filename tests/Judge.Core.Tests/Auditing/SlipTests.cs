using Judge.Core.Auditing;

namespace Judge.Core.Tests.Auditing;

public class SlipTests
{
    [Theory]
    [InlineData("cpp", "if (i < n) f();", "if (i <= n) f();")]
    [InlineData("cpp", "x = a[n - 1];", "x = a[n ];")]
    [InlineData("cpp", "long long s = f();", "int s = f();")]
    [InlineData("cpp", "#define int long long\n", "#define int int\n")]
    [InlineData("cpp", "s += 1LL * a * b;", "s += 1 * a * b;")]
    [InlineData("cpp", "while (t--) { seen.clear(); f(); }", "while (t--) { ; f(); }")]
    [InlineData("cpp", "s = (s + x) % MOD;", "s = (s + x) ;")]
    [InlineData("c", "long long a; scanf(\"%lld\", &a);", "int a; scanf(\"%d\", &a);")]
    [InlineData("c", "{ memset(dp, 0, sizeof dp); }", "{ ; }")]
    [InlineData("csharp", "long s = long.Parse(t);", "int s = int.Parse(t);")]
    [InlineData("csharp", "best = Math.Max(best, x);", "best = Math.Min(best, x);")]
    [InlineData("java", "long s = in.nextLong();", "int s = in.nextInt();")]
    [InlineData("kotlin", "var s: Long = f()", "var s: Int = f()")]
    [InlineData("python", "for t in r:\n    total = 0\n    f()", "for t in r:\n    pass\n    f()")]
    [InlineData("python", "if a and b: f()", "if a or b: f()")]
    [InlineData("javascript", "if (a === b) f()", "if (a !== b) f()")]
    [InlineData("rust", "fn f<'a>(x: &'a i64) { for i in 0..=n {} }", "fn f<'a>(x: &'a i64) { for i in 0..n {} }")]
    [InlineData("go", "var s int64", "var s int32")]
    [InlineData("pascal", "var s: int64; begin if a <> b then f end.", "var s: int64; begin if a = b then f end.")]
    public void Source_has_the_slips_that_people_make(string language, string source, string slipped) =>
        Assert.Contains(slipped, Slips.Of(source, language).Select(slip => slip.ApplyTo(source)));

    [Theory]
    [InlineData("cpp", "#include <vector>\n// a < b\nvector<pair<int, int>> v; /* x + y */ puts(\"1 < 2\"); c = '<';")]
    [InlineData("csharp", "var rows = new List<(int A, int[] B)>(); Read<int>(x);")]
    [InlineData("python", "# a < b\n\"\"\"x + 1\n\"\"\"\nprint('1 < 2')")]
    [InlineData("pascal", "{ a < b } (* x + 1 *) writeln('1 < 2')")]
    public void Comments_texts_and_type_arguments_have_no_slips(string language, string source) =>
        Assert.Empty(Slips.Of(source, language));

    [Fact]
    public void Slip_says_where_it_is_and_what_it_changes() =>
        Assert.Equal(
            ["line 2 has 'if (a >= b) f();' in place of 'if (a > b) f();'", "line 3 lacks 'seen.clear();'"],
            Slips.Of("g();\n  if (a > b) f();\n  seen.clear();\n", "cpp").Select(slip => slip.Words)
        );

    [Fact]
    public void Any_text_gives_slips_that_each_change_it()
    {
        string[] parts =
        [
            .. "< > >> + - 1 0 long ll % MOD = x ; ( ) { } // /* */ # \" ' .clear() 1e18 é 😀 \\".Split(' '),
            " ",
            "\n",
        ];
        var (random, made) = (new Random(1), 0);
        for (var round = 0; round < 1000; round++)
        {
            var source = string.Concat(random.GetItems(parts, random.Next(40)));
            var slips = Slips.Of(source, random.GetItems(["cpp", "python", "pascal", "haskell", "php"], 1)[0]);
            Assert.All(slips, slip => Assert.NotEqual(source, slip.ApplyTo(source)));
            made += slips.Count;
        }

        Assert.True(made > 1000);
    }
}
