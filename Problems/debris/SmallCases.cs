namespace Judge.Problems.Debris;

internal sealed class SmallCases() : Courses.TimetableCases(new Generator());
