using System.IO.Enumeration;
using Judge.Core.Problems;

namespace Judge.Core.Editing;

/// <summary>Names a set of tests in one line: <c>3, big*, 7-12, 1a..2c</c>.</summary>
public static class TestPattern
{
    private const string Through = "..";

    public static string[] Words(string text) =>
        text.Split([',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The names of the tests that match, in the order of judging.</summary>
    /// <exception cref="BadInputException">A word matches no test.</exception>
    public static List<string> Match(ProblemDefinition problem, string pattern)
    {
        List<string> names = [.. problem.Tests.Select(test => test.Name)];
        var places = names.Index().DistinctBy(pair => pair.Item).ToDictionary(pair => pair.Item, pair => pair.Index);
        var matched = Words(pattern)
            .Distinct()
            .SelectMany(word =>
                MatchWord(names, places, word) is { Count: > 0 } found
                    ? found
                    : throw new BadInputException(
                        $"No test matches '{word}'. "
                            + $"Give a test's name, a pattern such as big*, or a range such as 1-5 or 1a{Through}2c."
                    )
            )
            .ToHashSet();
        return names.FindAll(matched.Contains);
    }

    /// <summary>A short pattern that matches just these tests.</summary>
    public static string Of(ProblemDefinition problem, IEnumerable<string> tests)
    {
        var members = tests.ToHashSet();
        List<List<string>> runs =
        [
            [],
        ];
        foreach (var test in problem.Tests)
        {
            if (members.Contains(test.Name))
            {
                runs[^1].Add(test.Name);
            }
            else if (runs[^1].Count > 0)
            {
                runs.Add([]);
            }
        }

        return string.Join(
            ", ",
            runs.SelectMany(run =>
                run.Count > 2 && IsPlain(run[0]) && IsPlain(run[^1]) ? [run[0] + Through + run[^1]] : run
            )
        );

        static bool IsPlain(string name) => !name.Contains(Through, StringComparison.Ordinal);
    }

    private static List<string> MatchWord(List<string> names, Dictionary<string, int> places, string word)
    {
        if (places.ContainsKey(word))
        {
            return [word];
        }

        if (
            word.Split(Through) is [var first, var last]
            && places.TryGetValue(first, out var from)
            && places.TryGetValue(last, out var to)
        )
        {
            return names[Math.Min(from, to)..(Math.Max(from, to) + 1)];
        }

        // Numbers match by value, so that 1-5 finds 01 to 05.
        var ends = word.Replace(Through, "-", StringComparison.Ordinal).Split('-');
        return ends.Length <= 2 && long.TryParse(ends[0], out var low) && long.TryParse(ends[^1], out var high)
            ? names.FindAll(name => long.TryParse(name, out var number) && number >= low && number <= high)
            : names.FindAll(name => FileSystemName.MatchesSimpleExpression(word, name));
    }
}
