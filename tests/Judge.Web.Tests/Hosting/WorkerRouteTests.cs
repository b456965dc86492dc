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
        var (blobs, onSite) = (
            new SiteBlobs(new BlobStore(data, scratch), scratch, client),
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
