using System.Linq.Expressions;
using Judge.Data.Database;
using Judge.Data.Entities;

namespace Judge.App.Jobs;

/// <summary>One kind of background work. <see cref="JobKinds"/> lists them all.</summary>
/// <param name="name">For metrics and for Hangfire's records.</param>
/// <param name="label">For the admin's overview.</param>
public abstract class JobKind(string name, string label)
{
    public string Name => name;

    public string Label => label;

    /// <summary>
    /// The share of each process's workers that jobs of this kind may hold at once, and at least one.
    /// </summary>
    public double Share { get; init; } = 1;

    /// <summary>
    /// True for work that needs the site's data folder and runs no user's program. A site does it even if it has no
    /// workers for judging.
    /// </summary>
    public bool RunsOnSite { get; init; }

    /// <summary>The entity type. Kinds that share a table share its ids.</summary>
    public abstract Type Table { get; }

    /// <summary>All rows of the table, those of other kinds included.</summary>
    public abstract IQueryable<Job> TableIn(JudgeDb db);

    public abstract IQueryable<Job> JobsIn(JudgeDb db);

    public abstract bool Includes(Job job);

    /// <summary>What the job dashboard calls the job.</summary>
    public abstract string TitleOf(Job job);
}

/// <param name="filter">Selects this kind's rows from the table.</param>
public sealed class JobKind<TJob>(
    string name,
    string label,
    Expression<Func<TJob, bool>> filter,
    Func<TJob, string> title
) : JobKind(name, label)
    where TJob : Job
{
    private readonly Func<TJob, bool> includes = filter.Compile(preferInterpretation: true);

    public override Type Table => typeof(TJob);

    public override IQueryable<TJob> TableIn(JudgeDb db) => db.Set<TJob>();

    public override IQueryable<TJob> JobsIn(JudgeDb db) => db.Set<TJob>().Where(filter);

    public override bool Includes(Job job) => job is TJob row && includes(row);

    public override string TitleOf(Job job) => title((TJob)job);
}
