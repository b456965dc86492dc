using Judge.Problems.Kit;
using static Judge.Problems.Particles.Limits;

namespace Judge.Problems.Particles;

internal sealed class SmallCases : CaseGenerator
{
    public override int? MostCases => MaxCases;

    /// <summary>
    /// The particles crowd the grid, and the field is mostly weak enough for their neighbours to matter.
    /// </summary>
    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var area = size > UsualSize ? size : CountFor(random, 2 * size);
        var height = random.Chance(15) ? random.Pick(1, area) : Math.Min(area, random.Next(2, 4));
        var width = (area + height - 1) / height;
        var (sizes, particles) = (
            new ValueSpread(random, size, MaxSize),
            random.Chance(70) ? area : random.Next(1, area)
        );
        var strength = random.Chance(8) ? MaxField : random.Pick(1, 1, 1, 2, 4) * sizes.Top / 2;
        input.Line(height, width, particles);
        for (var row = 0; row < height; row++)
        {
            input.Row(
                Enumerable
                    .Range(0, width)
                    .Select(_ =>
                        strength == MaxField
                            ? random.NextFavouringEnds(-strength, strength)
                            : random.Next(-strength, strength)
                    )
            );
        }

        var cells = Enumerable.Range(0, height * width).ToList();
        random.Shuffle(cells);
        foreach (var cell in cells.Take(particles))
        {
            input.Line((cell / width) + 1, (cell % width) + 1, sizes.Next(0));
        }
    }
}
