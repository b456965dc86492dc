using Judge.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Judge.Web.Tests.Security;

/// <summary>
/// A server with no workers, on a clock that only its tests move. It trusts loopback as a proxy, so a test can claim
/// any client address.
/// </summary>
public class ProxiedSite : IAsyncLifetime
{
    public FakeTimeProvider Clock { get; } = new(DateTimeOffset.UtcNow);

    public RunningSite Site { get; private set; } = null!;

    public async Task InitializeAsync() =>
        Site = await RunningSite.StartAsync(configure: services =>
            Configure(services.AddSingleton<TimeProvider>(Clock).AddSingleton(ProxySettings.Parse(null, "127.0.0.1")))
        );

    public async Task DisposeAsync() => await Site.DisposeAsync();

    protected virtual void Configure(IServiceCollection services) { }
}

[CollectionDefinition(nameof(ProxiedSite))]
public sealed class ProxiedSiteCollection : ICollectionFixture<ProxiedSite>;

[Collection(nameof(ProxiedSite))]
public abstract class ProxiedSiteTest(ProxiedSite shared)
{
    private static int addresses;

    protected RunningSite Site => shared.Site;

    protected FakeTimeProvider Clock => shared.Clock;

    /// <summary>
    /// Returns an address that no other test uses, from the range reserved for documentation. Nothing is ever sent to
    /// it.
    /// </summary>
    protected static string NewAddress() => $"192.0.2.{Interlocked.Increment(ref addresses)}";

    protected Visitor From(string address)
    {
        var visitor = Site.Anonymous();
        visitor.Http.DefaultRequestHeaders.Add("X-Forwarded-For", address);
        return visitor;
    }
}
