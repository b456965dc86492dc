using System.Diagnostics;
using System.Net;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Storage;
using Judge.Tests;
using Judge.Worker.Remote;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Hosting;

public sealed class WorkerRouteTests(SharedSite shared) : SiteTest(shared), IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_worker_fetches_keeps_and_adds_blobs_until_its_key_is_revoked()
    {
        var data = new DataFolder(folder.Path);
        var key = await Site.InScopeAsync(services =>
            services.GetRequiredService<WorkerKeys>().EnrolAsync(WorkerKeys.SecretOf(data))
        );
        using var scratch = new ScratchSpace(data);
        using var client = new SiteClient(Site.Url, WorkerKeys.SecretOf(data));
        var kept = new BlobStore(data, scratch);
        var budget = new BlobBudget(kept, () => null, BlobBudget.DefaultSize, BlobBudget.DefaultFiles);
        var (blobs, onSite) = (
            new SiteBlobs(kept, scratch, client, budget),
            Site.App.Services.GetRequiredService<BlobStore>()
        );
        var (test, later, absent) = (
            Site.AddBlob("a worker's test\n"),
            Site.AddBlob("a later test\n"),
            ContentHash.Of("no such test"u8)
        );
        Assert.Equal("a worker's test\n", await File.ReadAllTextAsync(blobs.PathOf(test)));
        Assert.Equal((true, false, false), (blobs.Contains(later), blobs.Contains(absent), blobs.IsIntact(absent)));

        // A damaged copy is fetched again.
        File.Delete(blobs.UncheckedPathOf(test));
        await File.WriteAllTextAsync(blobs.UncheckedPathOf(test), "damaged");
        Assert.Equal("a worker's test\n", await File.ReadAllTextAsync(blobs.PathOf(test)));

        // More than the web server takes by default.
        Assert.Equal(31_000_000, onSite.SizeOf(blobs.Add(new byte[31_000_000])).Bytes);
        Assert.True(onSite.IsIntact(blobs.Add([])));
        Assert.Contains(
            "answered 400",
            Assert.Throws<JudgeFaultException>(() => client.Upload(absent, blobs.PathOf(test))).Message
        );
        Assert.False(onSite.Contains(absent));

        await Site.InScopeAsync(async services =>
        {
            await services.GetRequiredService<WorkerKeys>().RevokeAsync(key.Id);
            return true;
        });
        Assert.True(blobs.IsIntact(test));
        Assert.Throws<SiteUnavailableException>(() => blobs.PathOf(later));
        Assert.Throws<SiteUnavailableException>(() => blobs.Add([1]));
    }

    [Theory]
    [InlineData(35, 100)]
    [InlineData(1000, 3)]
    public async Task A_worker_keeps_few_copies_but_all_that_a_running_job_has_used(int mostBytes, int mostFiles)
    {
        var data = new DataFolder(folder.Path);
        await Site.InScopeAsync(services =>
            services.GetRequiredService<WorkerKeys>().EnrolAsync(WorkerKeys.SecretOf(data))
        );
        using var scratch = new ScratchSpace(data);
        using var client = new SiteClient(Site.Url, WorkerKeys.SecretOf(data));
        var (kept, jobStart) = (new BlobStore(data, scratch), (long?)null);
        var tests = Enumerable.Range(0, 6).Select(number => Site.AddBlob($"ten bytes{number}")).ToList();
        var blobs = Start();

        Read(0, 1, 2, 0, 3);
        Assert.Equal([true, false, true], [kept.Contains(tests[0]), kept.Contains(tests[1]), kept.Contains(tests[3])]);

        jobStart = Stopwatch.GetTimestamp();
        Read(0, 1, 2, 3, 4, 5);
        Assert.Equal(6, kept.All().Count());

        // The next process counts what this one left, and what a worker makes counts too.
        (jobStart, blobs) = (null, Start());
        var made = blobs.Add("one output"u8.ToArray());
        Assert.InRange(kept.All().Count(), 2, 3);
        Assert.True(kept.Contains(made));
        Read(0, 1, 2, 3, 4, 5);

        SiteBlobs Start() =>
            new(kept, scratch, client, new BlobBudget(kept, () => jobStart, new ByteSize(mostBytes), mostFiles));

        void Read(params int[] numbers) =>
            Assert.All(numbers, number =>
                Assert.Equal($"ten bytes{number}", File.ReadAllText(blobs.PathOf(tests[number])))
            );
    }

    [Fact]
    public async Task Not_even_an_admins_cookie_or_token_opens_the_workers_routes()
    {
        var address = $"/workers/blobs/{Site.AddBlob("a hidden test\n")}";
        using var admin = await Site.AdminAsync();
        using var api = await Site.ApiAsync(admin.User);
        Assert.Equal(HttpStatusCode.Unauthorized, await admin.StatusOfAsync(address));
        Assert.Equal(HttpStatusCode.Unauthorized, (await api.GetAsync(address)).StatusCode);
    }
}
