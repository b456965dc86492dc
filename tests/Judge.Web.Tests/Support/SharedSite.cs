namespace Judge.Web.Tests.Support;

/// <summary>
/// One server, with workers, for every test class of its collection. Each test makes users and problems of its own.
/// </summary>
public sealed class SharedSite : IAsyncLifetime
{
    public RunningSite Site { get; private set; } = null!;

    public async Task InitializeAsync() => Site = await RunningSite.StartAsync(workers: 2);

    public async Task DisposeAsync() => await Site.DisposeAsync();
}

[CollectionDefinition(nameof(SharedSite))]
public sealed class SharedSiteCollection : ICollectionFixture<SharedSite>;

[Collection(nameof(SharedSite))]
public abstract class SiteTest(SharedSite shared)
{
    protected RunningSite Site => shared.Site;
}
