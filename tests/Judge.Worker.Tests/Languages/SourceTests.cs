using System.Text;
using Judge.Core.Text;
using Judge.Worker.Running;

namespace Judge.Worker.Tests.Languages;

/// <summary>Source as people write and save it.</summary>
[Collection(nameof(SamplePrograms))]
public sealed class SourceTests(SamplePrograms samples)
{
    private readonly Workbench bench = samples.Bench;

    static SourceTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", true, "сумма 求和")]
    [InlineData("utf-16", true, "сумма 求和")]
    [InlineData("utf-16", false, "сумма 求和")]
    [InlineData("utf-16BE", true, "сумма 求和")]
    [InlineData("gbk", false, "求和")]
    [InlineData("windows-1251", false, "сумма")]
    public async Task Source_with_CRLF_compiles_and_keeps_its_letters(string encoding, bool mark, string words)
    {
        var source = await SaveAndReadAsync(
            $"#include <stdio.h>\r\n// {words}\r\nint main() {{ puts(\"{words}\"); }}\r\n",
            encoding,
            mark
        );

        Assert.Equal(words, await bench.OutputOfAsync("c", source));
    }

    [Theory]
    [InlineData("gbk", "和")]
    [InlineData("gbk", "输入")]
    [InlineData("gbk", "读入n个数，求最大值")]
    [InlineData("gbk", "先把所有的边按照长度从小到大排序，然后依次加入，如果两个端点已经连通就跳过这条边。")]
    [InlineData("windows-1251", "ввод")]
    [InlineData("windows-1251", "Ответ")]
    [InlineData("windows-1251", "читаем n и m, ещё раз")]
    [InlineData("windows-1251", "відповідь є")]
    [InlineData(
        "windows-1251",
        "Сортируем все рёбра по длине и добавляем их по очереди, пропуская те, концы которых уже связаны."
    )]
    [InlineData("windows-1252", "café")]
    [InlineData("windows-1252", "Größe der Lösung")]
    [InlineData("windows-1252", "solução")]
    [InlineData("shift_jis", "すべての辺を長さの順に並べて、つながっていない頂点を結ぶものだけを選びます。")]
    [InlineData("euc-kr", "모든 간선을 길이 순서로 정렬한 다음 아직 연결되지 않은 정점을 잇는 것만 고른다.")]
    public async Task Comment_in_a_legacy_encoding_is_legible_however_short(string encoding, string comment)
    {
        var source = $"// {comment}\n{Workbench.Text("Languages/Programs/cpp.txt")}";

        Assert.Equal(source, await SaveAndReadAsync(source, encoding, mark: false));
    }

    [Fact]
    public async Task Python_that_declares_its_old_encoding_keeps_its_letters()
    {
        var source = await SaveAndReadAsync(
            "# -*- coding: cp1251 -*-\nprint('Ответ', len('Ответ'))\n",
            "windows-1251",
            mark: false
        );

        Assert.Equal("Ответ 5", await bench.OutputOfAsync("python", source));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(
        "class Helper {} class Solution { public static void main(String[] a) { System.out.println(\"right\"); } }"
    )]
    [InlineData(
        """
            // public class Decoy { public static void main(String[] a) {} }
            class Main { public static void main(String[] a) { System.out.println("wrong"); } }
            public class Задача { public static void main(String... a) { System.out.println("right"); } }
            """
    )]
    [InlineData(
        "public class Outer { static class Inner { public static void main(String[] a) { "
            + "System.out.println(\"right\"); } } }"
    )]
    public async Task Java_starts_from_the_class_with_main_whatever_its_name(string source) =>
        Assert.Equal("right", await bench.OutputOfAsync("java", source));

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Java_with_no_main_gets_CE_that_says_so()
    {
        var compilation = await bench.CompileAsync("java", "public class Main { void main(int n) {} }");

        Assert.Null(compilation.Program);
        Assert.Contains("No class has a main method", compilation.Log, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task CSharp_runs_with_top_level_statements_unsafe_LINQ_and_BigInteger_on_current_dotnet()
    {
        const string Source = """
            using System.Numerics;
            int[] numbers = [3, 1, 2];
            unsafe { fixed (int* first = numbers) *first = 70; }
            var queue = new PriorityQueue<int, int>(numbers.Select(x => (x, -x)));
            Console.WriteLine($"{BigInteger.Pow(2, queue.Dequeue())} {await Task.Run(() => Environment.Version.Major >= 10)}");
            """;

        Assert.Equal("1180591620717411303424 True", await bench.OutputOfAsync("csharp", Source));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Cpp_has_the_header_with_everything() =>
        Assert.Equal(
            "3",
            await bench.OutputOfAsync("cpp", "#include <bits/stdc++.h>\nint main() { std::cout << std::popcount(7u); }")
        );

    [Theory]
    [InlineData("c", "%I64d", true)]
    [InlineData("cpp", "%5I64u", true)]
    [InlineData("c", "%lld", false)]
    public async Task Windows_format_for_long_long_gets_a_warning_that_names_lld(
        string language,
        string format,
        bool warned
    )
    {
        var compilation = await bench.CompileAsync(
            language,
            $"#include <stdio.h>\nint main() {{ printf(\"{format}\", 1LL); }}"
        );

        Assert.NotNull(compilation.Program);
        Assert.Equal(warned, compilation.Warnings.Any(warning => warning.Contains("%lld", StringComparison.Ordinal)));
    }

    private static async Task<string> SaveAndReadAsync(string text, string encodingName, bool mark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        using var file = new MemoryStream([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        return await SourceCode.ReadAsync(file, "the file", SourceCode.DefaultLimit);
    }
}
