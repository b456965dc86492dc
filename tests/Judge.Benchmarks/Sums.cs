namespace Judge.Benchmarks;

internal sealed record Solution(string Language, string Source)
{
    /// <summary>The source with a unique comment, so that no earlier compilation can be reused.</summary>
    public string Fresh => $"{Source}\n{(Language == "python" ? "#" : "//")} {Guid.NewGuid()}\n";
}

/// <summary>The trivial problem, adding two numbers, with one, ten and many tests.</summary>
internal static class Sums
{
    public const int Many = 401;

    /// <summary>The first test.</summary>
    public const string Input = "1 1000\n",
        Answer = "1001\n";

    /// <summary>The project with which the author of <see cref="CSharp"/> would build it.</summary>
    public const string CSharpProject = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
          </PropertyGroup>
        </Project>
        """;

    public static int[] TestCounts { get; } = [1, 10, Many];

    public static Solution C { get; } =
        new(
            "c",
            """
            #include <stdio.h>

            int main(void) {
                long long a, b;
                if (scanf("%lld %lld", &a, &b) == 2) printf("%lld\n", a + b);
                return 0;
            }
            """
        );

    public static Solution Cpp { get; } =
        new(
            "cpp",
            """
            #include <bits/stdc++.h>
            using namespace std;

            int main() {
                vector<long long> numbers(2);
                for (auto &number : numbers) cin >> number;
                cout << accumulate(numbers.begin(), numbers.end(), 0LL) << "\n";
            }
            """
        );

    public static Solution CSharp { get; } =
        new(
            "csharp",
            """
            using System;

            class Program
            {
                static void Main()
                {
                    var numbers = Console.ReadLine().Split(' ');
                    Console.WriteLine(long.Parse(numbers[0]) + long.Parse(numbers[1]));
                }
            }
            """
        );

    public static Solution Java { get; } =
        new(
            "java",
            """
            import java.io.*;

            public class Main {
                public static void main(String[] args) throws IOException {
                    String[] numbers = new BufferedReader(new InputStreamReader(System.in)).readLine().split(" ");
                    System.out.println(Long.parseLong(numbers[0]) + Long.parseLong(numbers[1]));
                }
            }
            """
        );

    public static Solution Python { get; } = new("python", "print(sum(map(int, input().split())))");

    /// <summary>A right solution that first does a chain of multiplications that no compiler can shorten.</summary>
    public static Solution Spinning(long steps) =>
        new(
            "c",
            $$"""
            #include <stdio.h>

            int main(void) {
                unsigned long long a, b;
                if (scanf("%llu %llu", &a, &b) != 2) return 1;
                unsigned long long state = a;
                for (long long step = 0; step < {{steps}}; step++) state = state * state * 6364136223846793005ULL + b;
                volatile unsigned long long kept = state;
                printf("%llu\n", a + b + (kept - state));
                return 0;
            }
            """
        );

    /// <summary>The <see cref="Spinning"/> solution that takes this much CPU time on this machine.</summary>
    public static async Task<Solution> SpinningAsync(Bench bench, double milliseconds)
    {
        const long Steps = 100_000_000;
        var runs = await bench.TimeAsync([await bench.CompileAsync(Spinning(Steps).Source)], times: 3, Input, Answer);
        return Spinning((long)(Steps * milliseconds / runs.Select(run => run.Cpu).Median()));
    }

    public static string Slug(int tests) => $"sum-{tests}";

    /// <summary>Writes tests that all differ, so that no test's result can be reused for another.</summary>
    public static string WriteTests(string folder, int count)
    {
        for (var test = 1; test <= count; test++)
        {
            File.WriteAllText(Path.Join(folder, $"{test}.in"), $"{test} {test * 1000}\n");
            File.WriteAllText(Path.Join(folder, $"{test}.out"), $"{test * 1001}\n");
        }

        return folder;
    }
}
