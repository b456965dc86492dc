using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

internal sealed class TryoutTable : IEntityTypeConfiguration<Tryout>
{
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
        builder.HasIndex(row => new { row.Status, row.Kind });
        builder.HasIndex(row => row.ExpiresAt);
    }
}
