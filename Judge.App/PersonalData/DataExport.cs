using System.IO.Compression;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Judge.App.Permissions;
using Judge.App.RateLimits;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Submissions;
using Judge.Data.Database;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.PersonalData;

/// <summary>A zip that is packed as it is written.</summary>
public sealed record ExportedData(string FileName, Func<Stream, CancellationToken, Task> WriteAsync);

/// <summary>
/// Packs a user's data: <c>data.json</c> and their sources. Whoever asks, its results are those that the user may see,
/// because the file is made to be handed to them.
/// </summary>
public sealed class DataExport(
    JudgeDb db,
    ResultReader results,
    OfferedLanguages languages,
    BlobStore blobs,
    Throttle throttle,
    TimeProvider clock
)
{
    /// <summary>How many sources are in memory at once.</summary>
    private const int Batch = 100;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter<JudgingStatus>(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>Only what the owner's pages would show them. It is rate limited.</summary>
    public async Task<ExportedData> OwnAsync(Viewer owner)
    {
        throttle.Take(Bounds.DataExports, owner, "You have downloaded your data too often.");
        return Of(await db.Users.AsNoTracking().SingleAsync(user => user.Id == owner.UserId), isWhole: false);
    }

    /// <summary>For an admin. It also has the records about the user that no page of theirs shows.</summary>
    public ExportedData Whole(User user) => Of(user, isWhole: true);

    private ExportedData Of(User user, bool isWhole) => new($"{user.UserName}-data.zip", async (stream, cancellation) =>
        {
            var own = Visibility.OfOwner(db, user.Id);
            await using var zip = await ZipArchive.CreateAsync(stream, ZipArchiveMode.Create, true, null, cancellation);
            var submissions = await WriteSourcesAsync(zip, own, cancellation);
            var records = new PersonalRecords(db, own, isWhole);
            var document = new
            {
                ExportedAt = clock.GetUtcNow(),
                Account = await records.AccountAsync(user),
                Classes = await records.Classes.ToListAsync(cancellation),
                Contests = await records.Contests.ToListAsync(cancellation),
                Submissions = submissions,
                Comments = await records.Comments.ToListAsync(cancellation),
                Extensions = await records.Extensions.ToListAsync(cancellation),
                OverriddenMarks = await records.OverriddenMarks.ToListAsync(cancellation),
                SimilarityMarks = await records.SimilarityMarks.ToListAsync(cancellation),
                Questions = await records.Questions.ToListAsync(cancellation),
                ExamDrafts = await records.ExamDrafts.ToListAsync(cancellation),
                ExamSeats = await records.ExamSeats.ToListAsync(cancellation),
                ExamLog = await records.ExamLog.ToListAsync(cancellation),
                Sessions = await records.Sessions.ToListAsync(cancellation),
                Tokens = await records.Tokens.ToListAsync(cancellation),
            };
            await using var json = await zip.CreateEntry("data.json").OpenAsync(cancellation);
            await JsonSerializer.SerializeAsync(json, document, Json, cancellation);
        });

    /// <returns>Each submission as the API lists it, with the names of its files.</returns>
    private async Task<List<JsonNode>> WriteSourcesAsync(ZipArchive zip, Visibility own, CancellationToken cancellation)
    {
        var userId = own.Viewer.UserId;
        var all = own.Submissions.Where(row => row.UserId == userId).OrderBy(row => row.Id);
        List<JsonNode> listed = [];
        foreach (var ids in (await all.Select(row => row.Id).ToListAsync(cancellation)).Chunk(Batch))
        {
            var summaries = await results.SummariesAsync(own, ids);
            var submissions = await db
                .Submissions.AsNoTracking()
                .Include(row => row.User)
                .Include(row => row.Problem)
                .Include(row => row.Contest)
                .Include(row => row.Participant)
                .Include(row => row.Source)
                .Where(row => Enumerable.Contains(ids, row.Id))
                .OrderBy(row => row.Id)
                .ToListAsync(cancellation);
            foreach (var submission in submissions)
            {
                var row = new SubmissionRow(submission, summaries[submission.Id], own.Viewer);
                var item = JsonSerializer.SerializeToNode(row, Json)!;
                item["files"] = JsonSerializer.SerializeToNode(await WriteFilesAsync(zip, submission, cancellation));
                listed.Add(item);
            }
        }

        return listed;
    }

    private async Task<List<string>> WriteFilesAsync(
        ZipArchive zip,
        Submission submission,
        CancellationToken cancellation
    )
    {
        var (stem, text) = ($"sources/{submission.Id}-{submission.Problem.Slug}", submission.Source.Text);
        List<string> names = [];
        if (submission.Language != SubmittedOutputs.Language)
        {
            var extension = languages.Find(submission.Language)?.Extensions[0] ?? ".txt";
            await AddAsync(stem + extension, new MemoryStream(Encoding.UTF8.GetBytes(text)));
            return names;
        }

        foreach (var (test, blob) in SubmittedOutputs.Parse(text).Blobs)
        {
            if (blobs.TryOpen(blob) is { } output)
            {
                await AddAsync($"{stem}/{Uri.EscapeDataString(test)}.out", output);
            }
        }

        return names;

        async Task AddAsync(string name, Stream content)
        {
            await using var from = content;
            await using var to = await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync(cancellation);
            await from.CopyToAsync(to, cancellation);
            names.Add(name);
        }
    }
}
