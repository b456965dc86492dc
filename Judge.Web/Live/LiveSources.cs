using System.Security.Claims;
using Judge.App.Permissions;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Live;

/// <summary>Keeps one <see cref="LiveSource"/> for each thing that is watched, for as long as it has readers.</summary>
internal sealed class LiveSources(IServiceProvider services, LiveBudgets budgets)
{
    private readonly Dictionary<object, LiveSource> sources = [];

    public int Count
    {
        get
        {
            lock (sources)
            {
                return sources.Count;
            }
        }
    }

    /// <summary>
    /// The reader gets every drawing that begins from now on, so its first is never older than its page.
    /// </summary>
    /// <param name="audience">The request's own viewer, or <see cref="Viewer.Anonymous"/>.</param>
    /// <returns>Dispose of it to stop.</returns>
    public IDisposable Follow(
        ActionContext context,
        string name,
        LiveFragment fragment,
        Viewer audience,
        Func<Drawing, Task> reader
    )
    {
        var (http, isPublic) = (context.HttpContext, audience == Viewer.Anonymous);
        var address = fragment.Partial is null
            ? ""
            : $"{name} {http.Request.Path}{LiveAddress.PageQueryOf(http.Request)}";
        var key = (address, audience, fragment.Variant, string.Join(' ', fragment.Topics));
        lock (sources)
        {
            if (!sources.TryGetValue(key, out var source))
            {
                var budget =
                    fragment.IsAwaited ? budgets.Awaited
                    : isPublic || audience.IsExemptFromLimits ? budgets.Shared
                    : budgets.Personal;
                var page = new PageCopy(context, isPublic ? new ClaimsPrincipal(new ClaimsIdentity()) : http.User);
                sources[key] = source = new LiveSource(fragment, page, audience, budget, () => Count, services);
            }

            source.Add(reader);
            return new Following(() => Leave(key, reader));
        }
    }

    private void Leave(object key, Func<Drawing, Task> reader)
    {
        lock (sources)
        {
            if (sources[key].Remove(reader) == 0 && sources.Remove(key, out var source))
            {
                source.Dispose();
            }
        }
    }
}

/// <summary>Stops a reader's following once, however often it is disposed.</summary>
internal sealed class Following(Action stop) : IDisposable
{
    private Action? pending = stop;

    public void Dispose() => Interlocked.Exchange(ref pending, null)?.Invoke();
}
