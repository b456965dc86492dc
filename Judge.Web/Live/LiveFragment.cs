using Judge.App.Permissions;
using Judge.Data.Notifications;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Live;

/// <summary>
/// A part of a page that stays current: a partial view, and how to read its model again. A page handler returns it,
/// and an element's <c>data-live</c> names that handler. <see cref="LiveStream"/> sends it to <c>live.ts</c>.
/// </summary>
/// <remarks>
/// One drawing serves all who read the same address as the same viewer. So the functions here may use the page's route
/// and query values, but not its request, its services or its viewer.
/// </remarks>
internal abstract record LiveFragment(string? Partial, Topic[] Topics) : IActionResult
{
    /// <summary>Whether its reader waits for this one thing, such as a verdict. Tables then never hold it up.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>
    /// Whether a reader may be sent the visitors' drawing, for the life of a stream. Visitors always share theirs.
    /// </summary>
    public Func<Visibility, Task<bool>>? IsShared { get; init; }

    /// <summary>Anything else that the visitors' drawing depends on. Readers share it only if this is equal.</summary>
    public object? Variant { get; init; }

    /// <summary>What the browser lays over the drawing for its own reader.</summary>
    public Overlay? Overlay { get; init; }

    /// <param name="read">
    /// Gets a fresh scope each time. Null means that the viewer may not see the thing, or no longer.
    /// </param>
    /// <param name="isFinal">Whether a model will change no more, which ends the updates.</param>
    /// <param name="lasts">How long a model holds, if the clock alone is known to change it then.</param>
    public static LiveFragment Of<TModel>(
        string partial,
        Func<IServiceProvider, Task<TModel?>> read,
        Topic[] topics,
        Func<TModel, bool>? isFinal = null,
        Func<TModel, TimeSpan?>? lasts = null
    )
        where TModel : class => new Typed<TModel>(partial, read, topics, isFinal, lasts);

    /// <summary>A model that is the same for the whole site, and is not drawn. Overlays are taken from it.</summary>
    public static LiveFragment Undrawn<TModel>(Func<IServiceProvider, Task<TModel?>> read, params Topic[] topics)
        where TModel : class => new Typed<TModel>(null, read, topics, null, null) { Variant = typeof(TModel) };

    public abstract Task<object?> ReadAsync(IServiceProvider services);

    public abstract bool IsFinal(object model);

    public abstract TimeSpan? Lasts(object model);

    /// <summary>The handler was asked alone, and not as a part of its page's stream.</summary>
    public Task ExecuteResultAsync(ActionContext context) =>
        LiveStream.OfWholeFragments(LiveAddress.HandlerOf(context), this).ExecuteResultAsync(context);

    private sealed record Typed<TModel>(
        string? Partial,
        Func<IServiceProvider, Task<TModel?>> Read,
        Topic[] Topics,
        Func<TModel, bool>? Final,
        Func<TModel, TimeSpan?>? Lasting
    ) : LiveFragment(Partial, Topics)
        where TModel : class
    {
        public override async Task<object?> ReadAsync(IServiceProvider services) => await Read(services);

        public override bool IsFinal(object model) => Final?.Invoke((TModel)model) ?? false;

        public override TimeSpan? Lasts(object model) => Lasting?.Invoke((TModel)model);
    }
}
