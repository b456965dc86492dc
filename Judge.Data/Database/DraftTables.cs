using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Judge.Data.Database;

internal sealed class DraftTables : IEntityTypeConfiguration<Draft>, IEntityTypeConfiguration<DraftEdit>
{
    public void Configure(EntityTypeBuilder<Draft> builder)
    {
        builder.HasKey(row => row.ProblemId);
        builder.HasOne<Problem>().WithOne().HasForeignKey<Draft>(row => row.ProblemId);
    }

    public void Configure(EntityTypeBuilder<DraftEdit> builder) =>
        builder.HasOne<Problem>().WithMany().HasForeignKey(row => row.ProblemId);
}
