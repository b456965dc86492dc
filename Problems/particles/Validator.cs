using Judge.Problems.Kit;

namespace Judge.Problems.Particles;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("T", 1, Limits.MaxCases);
        input.EndLine();
        var (cells, mostParticles, tallest) = (0, 0, 0);
        for (; cases > 0; cases--)
        {
            var height = input.Int("H", 1, Limits.MaxSide);
            var width = input.Int("W", 1, Limits.MaxSide);
            var particles = input.Int("N", 1, Limits.MaxParticles);
            input.EndLine();
            (cells, mostParticles, tallest) = (
                cells + (height * width),
                Math.Max(mostParticles, particles),
                Math.Max(tallest, height)
            );
            input.Require(cells <= Limits.MaxCellsInAll, $"the sum of H * W must be at most {Limits.MaxCellsInAll}");
            for (var row = 0; row < height; row++)
            {
                input.Row("h", width, -Limits.MaxField, Limits.MaxField);
            }

            HashSet<(int, int)> taken = [];
            for (var i = 1; i <= particles; i++)
            {
                var cell = (input.Int("y", 1, height, i), input.Int("x", 1, width, i));
                input.Int("a", 0, Limits.MaxSize, i);
                input.EndLine();
                input.Require(taken.Add(cell), "no two particles may share a cell");
            }
        }

        if (mostParticles <= Limits.MaxParticlesInGroup1)
        {
            yield return "1";
        }

        if (tallest <= Limits.MaxHeightInGroup2)
        {
            yield return "2";
        }

        yield return "3";
    }
}
