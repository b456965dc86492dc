using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

internal sealed class ExamTables
    : IEntityTypeConfiguration<ExamSeat>,
        IEntityTypeConfiguration<ExamEvent>,
        IEntityTypeConfiguration<ExamDraft>
{
    public void Configure(EntityTypeBuilder<ExamSeat> builder)
    {
        builder.HasKey(row => new { row.ContestId, row.UserId });
        builder.HasOne<Contest>().WithMany().HasForeignKey(row => row.ContestId);
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
    }

    public void Configure(EntityTypeBuilder<ExamEvent> builder)
    {
        builder.HasIndex(row => new { row.ContestId, row.UserId });
        builder.HasOne<Contest>().WithMany().HasForeignKey(row => row.ContestId);
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
    }

    public void Configure(EntityTypeBuilder<ExamDraft> builder)
    {
        builder.HasKey(row => new
        {
            row.ContestId,
            row.UserId,
            row.ProblemId,
        });
        builder.HasOne<Contest>().WithMany().HasForeignKey(row => row.ContestId);
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId);
        builder.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId);
    }
}
