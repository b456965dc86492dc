using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

internal sealed class TryoutTable : IEntityTypeConfiguration<Tryout>, IEntityTypeConfiguration<DrawnFiles>
{
    public void Configure(EntityTypeBuilder<DrawnFiles> builder) => builder.HasKey(row => row.TryoutId);

    public void Configure(EntityTypeBuilder<Tryout> builder)
    {
        builder.HasOne<User>().WithMany().HasForeignKey(row => row.UserId).OnDelete(DeleteBehavior.Cascade);
        builder.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId).OnDelete(DeleteBehavior.Cascade);
        builder
            .HasOne(row => row.Revision)
            .WithMany()
            .HasForeignKey(row => row.RevisionId)
            .OnDelete(DeleteBehavior.Cascade);
        builder.HasOne<Submission>().WithMany().HasForeignKey(row => row.SubmissionId).OnDelete(DeleteBehavior.Cascade);
        builder.HasOne(row => row.Files).WithOne().HasForeignKey<DrawnFiles>(row => row.TryoutId);
        builder.HasIndex(row => new { row.Status, row.Kind });
        builder.HasIndex(row => row.ExpiresAt);
    }
}
