using System.Collections.Concurrent;
using System.Xml.Linq;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Hosting;

/// <summary>
/// Keeps the keys of cookies and forms in the data folder. A new key is due every three months, and no page with a form
/// can be shown until it is stored. So on a full disk the key waits in memory until there is room.
/// </summary>
internal sealed class KeyFolder(DataFolder data, ILoggerFactory logs) : IXmlRepository
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly FileSystemXmlRepository files = new(new DirectoryInfo(data.Keys), logs);
    private readonly ConcurrentDictionary<string, XElement> waiting = [];

    // The waiting keys are read first, so that one that is stored meanwhile is not missed.
    public IReadOnlyCollection<XElement> GetAllElements() =>
        [.. waiting.Values.Concat(files.GetAllElements()).DistinctBy(element => element.ToString())];

    public void StoreElement(XElement element, string friendlyName)
    {
        if (!TryStore(element, friendlyName))
        {
            waiting[friendlyName] = element;
            _ = StoreLaterAsync(element, friendlyName);
        }
    }

    private async Task StoreLaterAsync(XElement element, string name)
    {
        do
        {
            await Task.Delay(Pause);
        } while (!TryStore(element, name));

        waiting.TryRemove(name, out _);
    }

    private bool TryStore(XElement element, string name)
    {
        try
        {
            files.StoreElement(element, name);
            return true;
        }
        catch (IOException error) when (Outage.Of(error) == Outage.DiskFull)
        {
            return false;
        }
    }
}
