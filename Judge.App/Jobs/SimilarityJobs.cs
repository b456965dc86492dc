using Judge.Data.Database;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Jobs;

/// <summary>The keys of the jobs that hold similarity reports. There is one job at most for each key.</summary>
internal static class SimilarityJobs
{
    public static string KeyOfHomework(int id) => $"homework {id}";

    public static string KeyOfContest(int id) => $"contest {id}";

    /// <summary>Teachers read different submissions to a problem, so each has a report of their own.</summary>
    public static string KeyOfProblem(int id, int userId) => $"problem {id}{EndOfKeysOf(userId)}";

    public static string EndOfKeysOf(int userId) => $" for user {userId}";

    public static IQueryable<GeneralJob> SimilarityJob(this JudgeDb db, string key) =>
        JobKinds.Similarity.JobsIn(db).AsNoTracking().Where(job => job.Key == key);
}
