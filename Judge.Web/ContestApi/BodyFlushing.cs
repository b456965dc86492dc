using System.IO.Pipelines;

namespace Judge.Web.ContestApi;

internal static class BodyFlushing
{
    private const int Piece = 32 * 1024;

    /// <summary>Sends a long answer in pieces, as its reader takes them, so that it is never in memory whole.</summary>
    public static async ValueTask FlushWhenFullAsync(this PipeWriter body, CancellationToken cancellation)
    {
        // Once the reader has left, the server discards what it is given and the count stays at zero.
        cancellation.ThrowIfCancellationRequested();
        if (body.UnflushedBytes >= Piece)
        {
            await body.FlushAsync(cancellation);
        }
    }
}
