namespace Judge.Benchmarks;

/// <summary>
/// Seeded C++ sources of 200 lines, as a large course might send them. All start from one template. Their statements
/// are a mix of usual idioms and expressions of their own, and every fiftieth is a disguised copy of the one before.
/// </summary>
internal sealed class ClassSources
{
    public const int CopyEvery = 50;

    private const int Lines = 200;

    private const string Template = """
        #include <bits/stdc++.h>
        using namespace std;
        const int LIMIT = 200005;
        long long values[LIMIT], best[LIMIT];
        vector<int> edges[LIMIT];
        long long readNumber() {
            long long number = 0;
            int digit = getchar();
            while (digit < '0') digit = getchar();
            while (digit >= '0') {
                number = number * 10 + digit - '0';
                digit = getchar();
            }
            return number;
        }
        """;

    private static readonly string[] Words = "sum count left right mid total cur next len pos cost low high step answer size depth last key width".Split(
            ' '
        ),
        Arrays = ["values", "best"],
        Operators = ["+", "-", "*", "+", "%", "/", "-", "^", "&"],
        Comparisons = ["<", "==", ">", "<=", "!=", ">="];

    private readonly Random random;
    private readonly bool isDisguised;
    private readonly string[] names;
    private readonly List<string> lines = [.. Template.Split('\n')];

    private ClassSources(int seed, bool isDisguised)
    {
        (random, this.isDisguised) = (new Random(seed), isDisguised);
        var words = Words.ToArray();
        random.Shuffle(words);
        names = [.. words.Take(5).Select(word => isDisguised ? $"my_{word}" : word)];
    }

    private string Name => names[random.Next(names.Length)];

    /// <summary>Writes 0.cpp, 1.cpp and so on.</summary>
    public static void Write(string folder, int count)
    {
        for (var number = 0; number < count; number++)
        {
            var isCopy = number % CopyEvery == CopyEvery - 1;
            File.WriteAllText(Path.Join(folder, $"{number}.cpp"), Of(isCopy ? number - 1 : number, isCopy));
        }
    }

    public static string Of(int seed, bool isDisguised = false) => new ClassSources(seed, isDisguised).Program();

    private string Program()
    {
        var functions = 0;
        for (; lines.Count + functions < Lines - 12; functions++)
        {
            lines.Add($"long long solve{functions}(int n, long long {names[0]}, long long {names[1]}) {{");
            lines.Add($"    long long {names[2]} = 0, {names[3]} = {Number()}, {names[4]} = n;");
            for (var end = Math.Min(lines.Count + random.Next(12, 30), Lines - 12 - functions); lines.Count < end; )
            {
                AddStatement(depth: 1);
            }

            lines.AddRange([$"    return {Expression(1)};", "}", ""]);
        }

        lines.AddRange(["int main() {", "    int n = readNumber();"]);
        lines.AddRange(
            Enumerable.Range(0, functions).Select(one => $"    cout << solve{one}(n, {Number()}, {Number()}) << endl;")
        );
        lines.Add("}");
        while (lines.Count < Lines)
        {
            lines.Add("");
        }

        return string.Join('\n', lines) + '\n';
    }

    private void AddStatement(int depth)
    {
        var (indent, name, counter) = (new string(' ', 4 * depth), Name, "ijk"[(depth - 1) % 3]);
        var kind = random.Next(depth < 3 ? 14 : 10);
        lines.Add(
            indent
                + kind switch
                {
                    0 => $"{name} = {Pick(["max", "min"])}<long long>({name}, {Expression(1)});",
                    1 => isDisguised ? $"{name} += 1;" : $"{name}++;",
                    2 => $"{Pick(Arrays)}[{name}] = {Expression(2)};",
                    3 => $"edges[{name}].push_back({Expression(0)});",
                    4 => $"if ({Condition()}) return {Expression(0)};",
                    5 => $"// update the {Pick(Words)} from the {Pick(Words)}",
                    6 => Pick([$"swap({name}, {Name});", "sort(values, values + n);", $"{name} = readNumber();"]),
                    7 or 8 or 9 => $"{name} {Pick(["=", "+=", "=", "-="])} {Expression(2)};",
                    10 or 11 =>
                        $"for (int {counter} = 0; {(isDisguised ? $"n > {counter}" : $"{counter} < n")}; {counter}++) {{",
                    12 => $"if ({Condition()}) {{",
                    _ => $"while ({Condition()}) {{",
                }
        );
        if (kind >= 10)
        {
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                AddStatement(depth + 1);
            }

            lines.Add(indent + "}");
        }
    }

    private string Condition() => $"{Expression(1)} {Pick(Comparisons)} {Expression(0)}";

    private string Expression(int depth) =>
        random.Next(depth > 0 ? 10 : 6) switch
        {
            0 => Number(),
            1 => $"{Pick(Arrays)}[{Name}]",
            < 6 => Name,
            _ => $"{Expression(depth - 1)} {Pick(Operators)} {Expression(depth - 1)}",
        };

    private string Number() => random.Next(8) > 0 ? Pick(["1", "2", "0", "10", "1000000007"]) : $"{random.Next(1000)}";

    /// <summary>The earlier choices are the more usual.</summary>
    private string Pick(string[] choices) =>
        choices[Math.Min(random.Next(choices.Length), random.Next(choices.Length + 1))];
}
