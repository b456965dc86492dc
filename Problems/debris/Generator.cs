using Judge.Problems.Courses;
using Judge.Problems.Kit;

namespace Judge.Problems.Debris;

internal sealed class Generator : TimetableGenerator
{
    public override void Write(InputWriter input, Timetable table)
    {
        input.Line(table.Items, table.Steps);
        table.WriteValues(input);
        input.Line(table.Pairs.Count);
        table.WritePairs(input);
    }
}
