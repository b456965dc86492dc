using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

/// <summary>The tables of teachers, classes, homework, comments and marks on alike pairs.</summary>
internal sealed class SchoolTables
    : IEntityTypeConfiguration<StaffMember>,
        IEntityTypeConfiguration<StoredFile>,
        IEntityTypeConfiguration<SchoolClass>,
        IEntityTypeConfiguration<Enrolment>,
        IEntityTypeConfiguration<ContestClass>,
        IEntityTypeConfiguration<AssignmentProblem>,
        IEntityTypeConfiguration<Homework>,
        IEntityTypeConfiguration<Extension>,
        IEntityTypeConfiguration<MarkOverride>,
        IEntityTypeConfiguration<SimilarityMark>,
        IEntityTypeConfiguration<UnreadComment>
{
    public void Configure(EntityTypeBuilder<StaffMember> builder)
    {
        builder.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId).OnDelete(DeleteBehavior.Cascade);
        builder.HasOne<Contest>().WithMany().HasForeignKey(row => row.ContestId).OnDelete(DeleteBehavior.Cascade);
        builder.HasOne<SchoolClass>().WithMany().HasForeignKey(row => row.ClassId).OnDelete(DeleteBehavior.Cascade);
    }

    public void Configure(EntityTypeBuilder<StoredFile> builder)
    {
        builder.HasKey(row => row.Name);
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
    }

    public void Configure(EntityTypeBuilder<SchoolClass> builder)
    {
        builder.HasIndex(row => row.Slug).IsUnique();
        builder.HasIndex(row => row.JoinCode).IsUnique();
    }

    public void Configure(EntityTypeBuilder<Enrolment> builder) =>
        builder.HasKey(row => new { row.ClassId, row.UserId });

    public void Configure(EntityTypeBuilder<ContestClass> builder) =>
        builder.HasKey(row => new { row.ContestId, row.ClassId });

    public void Configure(EntityTypeBuilder<AssignmentProblem> builder)
    {
        builder.HasKey(row => new { row.AssignmentId, row.ProblemId });
        builder.HasOne(row => row.Problem).WithMany().OnDelete(DeleteBehavior.Restrict);
    }

    public void Configure(EntityTypeBuilder<Homework> builder) =>
        builder.HasIndex(row => new { row.ClassId, row.AssignmentId }).IsUnique();

    public void Configure(EntityTypeBuilder<Extension> builder)
    {
        builder.HasKey(row => new { row.HomeworkId, row.UserId });
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
    }

    public void Configure(EntityTypeBuilder<MarkOverride> builder)
    {
        builder.HasOne<Homework>().WithMany().HasForeignKey(row => row.HomeworkId);
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
        builder.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId);
        builder.HasOne(row => row.Author).WithMany().OnDelete(DeleteBehavior.Restrict);
    }

    public void Configure(EntityTypeBuilder<SimilarityMark> builder)
    {
        builder.HasIndex(row => new { row.FirstId, row.SecondId }).IsUnique();
        builder.HasOne(row => row.Author).WithMany().OnDelete(DeleteBehavior.Restrict);
    }

    public void Configure(EntityTypeBuilder<UnreadComment> builder)
    {
        builder.HasKey(row => new { row.UserId, row.CommentId });
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
    }
}
