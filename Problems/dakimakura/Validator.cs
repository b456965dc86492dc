using Judge.Problems.Kit;

namespace Judge.Problems.Dakimakura;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var cases = input.Int("t", 1, Limits.MaxCases);
        input.EndLine();
        var (tiny, oneCoin, fewCities) = (true, true, true);
        for (var i = 0; i < cases; i++)
        {
            var cities = input.Int("N", 2, Limits.MaxCities);
            var budget = input.Int("x", 1, Limits.MaxValue);
            input.EndLine();
            int[] values =
            [
                cities,
                budget,
                .. input.Row("C", cities, 0, Limits.MaxValue),
                .. input.Row("T", cities - 1, 1, Limits.MaxValue),
            ];
            tiny &= values.Max() <= Limits.Tiny;
            oneCoin &= budget == 1;
            fewCities &= cities <= Limits.FewCities;
        }

        (string Name, bool Met)[] groups = [("1", tiny), ("2", oneCoin), ("3", fewCities), ("4", true)];
        return groups.Where(group => group.Met).Select(group => group.Name);
    }
}
