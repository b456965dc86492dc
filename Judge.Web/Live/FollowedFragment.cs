using Judge.App.Permissions;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Live;

/// <summary>
/// One fragment of one stream. It holds the newest frame that is not sent yet, and no older one, so a slow reader skips
/// to the newest state.
/// </summary>
/// <param name="wake">Tells the stream that there is something to send.</param>
internal sealed class FollowedFragment(string name, Overlay? overlay, Action wake) : IDisposable
{
    private readonly List<IDisposable> followings = [];
    private OverlayVersion? overlayVersion;
    private volatile bool allowsOverlay;
    private volatile bool isOver;

    public string Name => name;

    public Mailbox Main { get; } = new();

    public Mailbox Overlay { get; } = new();

    /// <summary>Whether no frame will follow. Read it before taking from the mailboxes.</summary>
    public bool IsOver => isOver;

    /// <summary>Why it is over, if that was not an ordinary end.</summary>
    public Exception? Fault { get; private set; }

    public void Start(LiveSources sources, ActionContext context, LiveFragment fragment, Viewer audience)
    {
        followings.Add(sources.Follow(context, name, fragment, audience, ReceiveAsync));
        if (overlay?.From is { } from)
        {
            followings.Add(sources.Follow(context, name, from, Viewer.Anonymous, DrawOverlayAsync));
        }
    }

    public void Dispose() => followings.ForEach(following => following.Dispose());

    private async Task ReceiveAsync(Drawing drawing)
    {
        if (isOver)
        {
            return;
        }

        allowsOverlay = drawing.Model is not null && overlay?.IsAllowedBy(drawing.Model) == true;
        if (overlay is { From: null })
        {
            await DrawOverlayAsync(drawing);
        }

        var isNews = drawing.Frame is { } frame && Main.Put(frame);
        Fault = drawing.Fault;
        isOver = drawing.Model is null || drawing.IsFinal;
        if (isNews || isOver)
        {
            wake();
        }
    }

    private async Task DrawOverlayAsync(Drawing drawing)
    {
        if (
            allowsOverlay
            && drawing.Model is not null
            && overlay!.Select(drawing.Model) is var (model, version)
            && overlayVersion != new OverlayVersion(version)
        )
        {
            overlayVersion = new OverlayVersion(version);
            if (Overlay.Put(await PageCopy.RenderAsync(drawing.Context, overlay.Partial, model, Overlay.Newest)))
            {
                wake();
            }
        }
    }

    private sealed record OverlayVersion(object? Value);

    /// <summary>A source puts frames in, and the stream takes them out.</summary>
    public sealed class Mailbox
    {
        private Frame? waiting;
        private Outline sent = Outline.Empty;

        public Outline Newest { get; private set; } = Outline.Empty;

        /// <returns>Whether it differs from the one before.</returns>
        public bool Put(Frame frame)
        {
            if (frame.Outline == Newest)
            {
                return false;
            }

            Newest = frame.Outline;
            Volatile.Write(ref waiting, frame);
            return true;
        }

        /// <returns>The data of an event, or null when there is nothing new.</returns>
        public byte[]? Take(bool asPatch)
        {
            if (Interlocked.Exchange(ref waiting, null) is not { } frame)
            {
                return null;
            }

            var data = asPatch ? frame.PatchFrom(sent) : frame.Whole;
            sent = frame.Outline;
            return data;
        }
    }
}
