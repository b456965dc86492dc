using Judge.Core.Marks;

namespace Judge.App.Assignments;

/// <param name="FullName">Empty for one who signed up.</param>
public sealed record MarkedPupil(int Id, string User, string FullName)
{
    public string Name => FullName is "" ? User : FullName;
}

/// <summary>One pupil's marks in one homework.</summary>
/// <param name="problems">In the homework's order.</param>
public sealed class HomeworkMark(MarkTerms terms, ProblemMark[] problems)
{
    public MarkTerms Terms => terms;

    public IReadOnlyList<ProblemMark> Problems => problems;

    public double Points { get; } = problems.Select(mark => mark.Points).Total();

    public int Solved { get; } = problems.Count(mark => mark.IsSolved);

    public bool IsFinished => Solved == problems.Length;

    public bool IsStarted => Array.Exists(problems, mark => mark.State != WorkState.NotStarted);

    public bool IsStuck => Array.Exists(problems, mark => mark.State == WorkState.Stuck);

    public bool IsLate => Array.Exists(problems, mark => mark.State == WorkState.Late);

    public bool IsPending => Array.Exists(problems, mark => mark.IsPending);

    public bool IsOverridden => Array.Exists(problems, mark => mark.Override is not null);
}

/// <summary>One pupil's marks in all of a class's homework. A new result replaces the whole object.</summary>
public sealed class PupilMarks
{
    private readonly Dictionary<int, HomeworkMark> marks;

    internal PupilMarks(MarkedPupil pupil, Dictionary<int, MarkedAttempt[]> attempts, IEnumerable<SetHomework> homework)
    {
        (Pupil, Attempts) = (pupil, attempts);
        marks = homework.ToDictionary(set => set.Id, set => set.MarkOf(pupil.Id, attempts));
    }

    public MarkedPupil Pupil { get; }

    /// <summary>By problem id.</summary>
    internal Dictionary<int, MarkedAttempt[]> Attempts { get; }

    public HomeworkMark In(SetHomework homework) => marks[homework.Id];
}

/// <summary>All marks of a class, with the homework that has not opened.</summary>
/// <param name="Homework">The earliest deadline first.</param>
/// <param name="Pupils">By name.</param>
internal sealed record ClassMarks(IReadOnlyList<SetHomework> Homework, IReadOnlyList<PupilMarks> Pupils)
{
    public SetHomework? FindHomework(int id) => Homework.FirstOrDefault(set => set.Id == id);

    public PupilMarks? FindPupil(int? userId) => Pupils.FirstOrDefault(row => row.Pupil.Id == userId);

    public HomeworkProgress ProgressIn(SetHomework homework, DateTimeOffset now)
    {
        List<HomeworkMark> marks = [.. Pupils.Select(row => row.In(homework))];
        return new HomeworkProgress(
            homework,
            !homework.HasOpened(now) ? HomeworkPhase.Coming
                : now <= homework.DueAt || marks.Exists(mark => now <= mark.Terms.Deadline) ? HomeworkPhase.Open
                : HomeworkPhase.Past,
            marks.Count,
            marks.Count(mark => mark.IsFinished),
            marks.Count(mark => mark.IsStuck),
            marks.Count(mark => !mark.IsStarted)
        );
    }
}

public enum HomeworkPhase
{
    /// <summary>The class's deadline, or some pupil's extension, is still ahead.</summary>
    Open,
    Coming,
    Past,
}

/// <summary>How many of a class's pupils have solved every problem, are stuck on one, or have sent nothing.</summary>
public sealed record HomeworkProgress(
    SetHomework Homework,
    HomeworkPhase Phase,
    int Pupils,
    int Finished,
    int Stuck,
    int NotStarted
);
