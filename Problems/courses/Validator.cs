using Judge.Problems.Kit;

namespace Judge.Problems.Courses;

internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var (courses, semesters, count) = (
            input.Int("N", 1, Limits.MostItems),
            input.Int("M", 1, Limits.MostSteps),
            input.Int("K", 0, Limits.MostPairs)
        );
        input.EndLine();
        var scores = Timetable.ReadValues(input, "X", courses, semesters);
        var prerequisites = Timetable.ReadPairs(input, "A", "B", count, scores);
        return prerequisites.DistinctBy(pair => pair.After).Count() == count ? ["1", "2"] : ["2"];
    }
}
