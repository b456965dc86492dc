using Judge.Problems.Kit;

namespace Judge.Problems.Puzzle;

internal sealed class SmallCases : CaseGenerator
{
    /// <summary>The validator cannot tell whether the pieces tile the board.</summary>
    public override bool MayBeEdited => false;

    public override void Write(InputWriter input, SeededRandom random, int size)
    {
        var cells = CountFor(random, 2 * size);
        var height = random.Next(1, Math.Min(cells, 2 + (size / 4)));
        var width = cells / height;
        var area = height * width;
        new Jigsaw(
            height,
            width,
            random.Chance(20) ? random.Pick(1, area) : random.Next(1, (area + 1) / 2),
            random
        ).Write(input, random);
    }
}
