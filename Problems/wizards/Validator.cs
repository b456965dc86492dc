using Judge.Problems.Kit;
using static Judge.Problems.Wizards.Limits;

namespace Judge.Problems.Wizards;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var wizards = input.Int("N", 1, MaxWizards);
        var energy = input.Long("E", 1, MaxEnergy);
        input.EndLine();
        var ordinary = input.Row("S", wizards, 0, MaxStrength);
        var special = input.Row("M", wizards, 0, MaxStrength);
        var damage = Damage(ordinary, special);
        input.Require(energy <= damage, $"E is {energy}, but all the spells together take only {damage}");

        if (ordinary.Max() == 0)
        {
            yield return "1";
        }

        if (special.Max() == 0)
        {
            yield return "2";
        }

        if (wizards <= Group3Wizards)
        {
            yield return "3";
        }

        yield return "4";
    }
}
