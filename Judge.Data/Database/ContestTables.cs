using Judge.Core.Contests;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

internal sealed class ContestTables
    : IEntityTypeConfiguration<Contest>,
        IEntityTypeConfiguration<ContestProblem>,
        IEntityTypeConfiguration<Member>,
        IEntityTypeConfiguration<Clarification>,
        IEntityTypeConfiguration<Submission>
{
    public void Configure(EntityTypeBuilder<Contest> builder)
    {
        builder.HasIndex(row => row.Slug).IsUnique();
        builder.Property(row => row.Pauses).HasConversion(pauses => pauses.ToString(), stored => Pauses.Parse(stored));
    }

    public void Configure(EntityTypeBuilder<ContestProblem> builder)
    {
        builder.HasKey(row => new { row.ContestId, row.ProblemId });
        builder.HasOne(row => row.Problem).WithMany().OnDelete(DeleteBehavior.Restrict);
        builder.ComplexProperty(row => row.Terms);
    }

    public void Configure(EntityTypeBuilder<Member> builder) =>
        builder.HasKey(row => new { row.ParticipantId, row.UserId });

    public void Configure(EntityTypeBuilder<Clarification> builder) =>
        builder.HasOne(row => row.Participant).WithMany().OnDelete(DeleteBehavior.SetNull);

    public void Configure(EntityTypeBuilder<Submission> builder)
    {
        builder.HasOne(row => row.Contest).WithMany().OnDelete(DeleteBehavior.Restrict);
        builder.HasOne(row => row.Participant).WithMany().OnDelete(DeleteBehavior.Restrict);

        // This index lets the standings read only the submissions with a newer judging than at their last read.
        builder.HasIndex(row => new { row.ContestId, row.JudgingId });
        builder.HasIndex(row => new { row.ParticipantId, row.ProblemId });
    }
}
