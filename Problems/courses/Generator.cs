using Judge.Problems.Kit;

namespace Judge.Problems.Courses;

internal sealed class Generator : TimetableGenerator
{
    public override void Write(InputWriter input, Timetable table)
    {
        input.Line(table.Items, table.Steps, table.Pairs.Count);
        table.WriteValues(input);
        table.WritePairs(input);
    }
}
