using Judge.Core.Contests;
using Microsoft.EntityFrameworkCore;

namespace Judge.Core.Data;

public partial class JudgeDb
{
    public DbSet<Contest> Contests => Set<Contest>();

    public DbSet<ContestProblem> ContestProblems => Set<ContestProblem>();

    public DbSet<Participant> Participants => Set<Participant>();

    public DbSet<Member> Members => Set<Member>();

    public DbSet<Clarification> Clarifications => Set<Clarification>();
}
