using Judge.Data.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Benchmarks.Rows;

/// <summary>
/// The share of the machine that goes to contestants' own compilers and programs, from the first of many submissions to
/// the last verdict. The rest is the judge's own work, the client's, or idle.
/// </summary>
internal static class Burst
{
    public static async Task<Figure[]> MeasureAsync(Bench bench)
    {
        var data = await bench.NewDataAsync();
        var server = await bench.ServeAsync(Environment.ProcessorCount, data);
        await server.JudgeManyAsync(bench.Size(50, 10), Sums.Slug(10), Sums.C);
        return
        [
            // Most of a contest is in C++, and there the judge should cost at most one machine in five.
            await ShareAsync("C++", Sums.Cpp, bench.Size(100, 16), Target.AtLeast(0.8)),
            // The lightest submission that there is, which shows what the judge costs for each one.
            await ShareAsync("C", Sums.C, bench.Size(200, 60), Target.None),
        ];

        async Task<Figure> ShareAsync(string language, Solution solution, int count, Target target)
        {
            await server.SettleAsync();
            var wall = await Samples.TimeAsync(() => server.JudgeManyAsync(count, Sums.Slug(10), solution));
            var judgings = await SiteSetUp.InScopeAsync(data, services =>
                services
                    .GetRequiredService<JudgeDb>()
                    .Judgings.OrderByDescending(row => row.Id)
                    .Take(count)
                    .Include(row => row.Tests)
                    .ToListAsync()
            );
            var own = judgings.Sum(row =>
                row.CompileTime.TotalMilliseconds + row.Tests.Sum(test => test.Cpu.TotalMilliseconds)
            );
            return new(
                $"A burst of {count} {language} submissions: CPU time of the compiler and the tests of each",
                own / count,
                "The time of all cores, for each",
                wall * Environment.ProcessorCount / count,
                target
            );
        }
    }
}
