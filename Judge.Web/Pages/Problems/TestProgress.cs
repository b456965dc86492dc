using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Notifications;
using Judge.Data.Storage;
using Judge.Web.Live;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Pages.Problems;

/// <summary>How far the generation of some problems' tests has come.</summary>
internal sealed record TestProgress(int Built, int Total)
{
    public bool IsComplete => Built == Total;

    public static TestProgress Of(IEnumerable<ProblemDefinition> problems, BlobStore blobs)
    {
        // Uploaded tests are on disk before they are published.
        var each = problems
            .Where(problem => problem.BuiltIn is not null)
            .Select(problem => TestReadiness.Of(problem, blobs))
            .ToList();
        return new(each.Sum(one => one.Built), each.Sum(one => one.Total));
    }

    public static LiveFragment Live(Func<Visibility, IQueryable<Problem>> choose) =>
        LiveFragment.Of<TestProgress>(
            "_Readiness",
            async services =>
            {
                List<ProblemDefinition> problems = [];
                foreach (
                    var problem in await choose(services.GetRequiredService<Visibility>()).AsNoTracking().ToListAsync()
                )
                {
                    problems.Add(await services.GetRequiredService<DefinitionCache>().OfAsync(problem));
                }

                return Of(problems, services.GetRequiredService<BlobStore>());
            },
            [Topic.Tests],
            progress => progress.IsComplete
        );
}
