namespace Judge.Web.Live;

/// <summary>
/// A small personal addition to a live fragment, such as the reader's own row. It is taken from a model that many
/// readers share, with no query of its own. In the browser, its element replaces the fragment's element of the same id.
/// </summary>
/// <param name="Select">Gets the shared model. Null leaves the overlay as it is.</param>
internal sealed record Overlay(string Partial, Func<object, OverlayModel?> Select)
{
    /// <summary>
    /// Where the shared model comes from. Null for the fragment's own, and then the overlay is sent only to a reader
    /// who shares the visitors' drawing.
    /// </summary>
    public LiveFragment? From { get; init; }

    /// <summary>Gets the fragment's own model, and tells whether the reader may have the overlay now.</summary>
    public Func<object, bool> IsAllowedBy { get; init; } = _ => true;

    public static Overlay Of<TModel>(string partial, Func<TModel, OverlayModel?> select) =>
        new(partial, model => select((TModel)model));
}

/// <param name="Version">The overlay is drawn again only when this is no longer equal.</param>
internal sealed record OverlayModel(object Model, object? Version);
