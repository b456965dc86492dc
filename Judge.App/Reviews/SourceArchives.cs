using Judge.App.Permissions;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Core.Text;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Reviews;

/// <summary>One submission in an archive of sources.</summary>
/// <param name="Owner">In a homework the pupil's full name, and in a contest the participant's name.</param>
/// <param name="Verdict">Null until it is judged.</param>
public sealed record ArchivedSource(
    long Id,
    string User,
    string Owner,
    string Problem,
    string Language,
    DateTimeOffset At,
    Verdict? Verdict
)
{
    /// <summary>Its file, or the folder of its outputs. Null if it was erased.</summary>
    public string? Path { get; init; }

    /// <summary>Null for submitted outputs.</summary>
    public string? Text { get; init; }

    public IReadOnlyList<(string Path, string Blob)> Outputs { get; init; } = [];
}

/// <summary>Lists all sources of a homework or a contest, a few at a time, and gives each a safe path.</summary>
public sealed class SourceArchives(
    Visibility visibility,
    ClassWork classWork,
    ResultReader results,
    OfferedLanguages languages
)
{
    /// <summary>No folder gets this name.</summary>
    public const string IndexName = "index.csv";

    private const int Batch = 50;

    /// <param name="homework">One that the viewer teaches, with its class loaded.</param>
    public IAsyncEnumerable<ArchivedSource> Of(Homework homework) =>
        ReadAsync(classWork.SubmissionsOf(homework), row =>
            row.User.FullName == ""
                ? new Owner("", row.User.UserName!, "")
                : new Owner(row.User.FullName, row.User.FullName, $" ({FileNames.Safe(row.User.UserName!)})")
        );

    /// <param name="contest">One that the viewer is the jury of.</param>
    public IAsyncEnumerable<ArchivedSource> Of(Contest contest) =>
        ReadAsync(visibility.Supervised.Where(row => row.ContestId == contest.Id), row => row.Participant switch
            {
                null => new Owner("", row.User.UserName!, " (upsolving)"),
                { IsVirtual: true, Name: var name } => new Owner(name, name, " (virtual)"),

                // macOS takes two ways to write an accent for one name, so a team's folder also has its number.
                { IsTeam: true, Name: var name, Id: var id } => new Owner(name, name, $" (team {id})"),
                { Name: var name } => new Owner(name, name, ""),
            });

    private async IAsyncEnumerable<ArchivedSource> ReadAsync(
        IQueryable<Submission> all,
        Func<Submission, Owner> ownerOf
    )
    {
        var (names, folders) = (new FileNames(), new Dictionary<Owner, string>());
        names.Take(IndexName);

        // No query stays open while a slow reader downloads.
        for (var after = 0L; await BatchAsync(all, after) is [.., var last] batch; after = last.Id)
        {
            var summaries = await results.SummariesAsync(visibility, batch.ConvertAll(row => row.Id));
            foreach (var row in batch)
            {
                var owner = ownerOf(row);
                if (!folders.TryGetValue(owner, out var folder))
                {
                    folders[owner] = folder = names.Take(owner.Folder, owner.Ending);
                }

                yield return Describe(row, owner.Name, folder, summaries.GetValueOrDefault(row.Id)?.Verdict);
            }
        }
    }

    private static Task<List<Submission>> BatchAsync(IQueryable<Submission> all, long after) =>
        all.AsNoTracking()
            .Include(row => row.User)
            .Include(row => row.Problem)
            .Include(row => row.Participant)
            .Include(row => row.Source)
            .Where(row => row.Id > after)
            .OrderBy(row => row.Id)
            .Take(Batch)
            .ToListAsync();

    private ArchivedSource Describe(Submission row, string owner, string folder, Verdict? verdict)
    {
        var source = new ArchivedSource(
            row.Id,
            row.User.UserName!,
            owner,
            row.Problem.Slug,
            row.Language,
            row.SubmittedAt,
            verdict
        );
        var path = $"{folder}/{FileNames.Safe(row.Problem.Slug)}-{row.Id}-{verdict?.ToString() ?? "pending"}";
        var names = new FileNames();
        return row.User.IsErased ? source
            : row.Language == SubmittedOutputs.Language
                ? source with
                {
                    Path = path,
                    Outputs =
                    [
                        .. SubmittedOutputs
                            .Parse(row.Source.Text)
                            .Blobs.Select(output => ($"{path}/{names.Take(output.Key, ".out")}", output.Value)),
                    ],
                }
            : source with
            {
                Path = path + (languages.Find(row.Language)?.Extensions[0] ?? ".txt"),
                Text = row.Source.Text,
            };
    }

    private sealed record Owner(string Name, string Folder, string Ending);
}
