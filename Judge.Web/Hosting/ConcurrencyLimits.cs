using System.Threading.RateLimiting;
using Judge.App.Permissions;
using Judge.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Hosting;

/// <summary>
/// Limits the live streams and the large requests that one user, or the visitors at one address, may have open at once.
/// </summary>
internal sealed class ConcurrencyLimits : IDisposable
{
    /// <summary>How long a page's script waits before it retries a refused stream.</summary>
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(15);

    private readonly PartitionedRateLimiter<HttpContext> streams = Limiter(
        Bounds.LiveStreams,
        Bounds.LiveStreamsOfVisitors,
        waiting: 0
    );
    private readonly PartitionedRateLimiter<HttpContext> bodies = Limiter(
        Bounds.LargeBodiesAtOnce,
        Bounds.LargeBodiesAtOnce,
        Bounds.LargeBodiesWaiting
    );

    public IDisposable OpenStream(HttpContext context) =>
        Granted(streams.AttemptAcquire(context), "You have too many live pages open. Close some.");

    public async Task<IDisposable> ReadLargeBodyAsync(HttpContext context) =>
        Granted(
            await bodies.AcquireAsync(context, cancellationToken: context.RequestAborted),
            "You are sending too many large requests at once."
        );

    public void Dispose()
    {
        streams.Dispose();
        bodies.Dispose();
    }

    private static RateLimitLease Granted(RateLimitLease lease, string cause) =>
        lease.IsAcquired ? lease : throw new TooManyException(cause, RetryAfter);

    private static PartitionedRateLimiter<HttpContext> Limiter(int forUser, int forVisitors, int waiting) =>
        PartitionedRateLimiter.Create<HttpContext, string>(context =>
            context.RequestServices.GetRequiredService<Viewer>() switch
            {
                { IsExemptFromLimits: true } => RateLimitPartition.GetNoLimiter("exempt"),
                { UserId: { } id } => RateLimitPartition.GetConcurrencyLimiter($"user {id}", _ =>
                    new() { PermitLimit = forUser, QueueLimit = waiting }
                ),
                _ => RateLimitPartition.GetConcurrencyLimiter(context.SenderAddress(), _ =>
                    new() { PermitLimit = forVisitors, QueueLimit = waiting }
                ),
            }
        );
}
