using Judge.Core;
using Judge.Data.Storage;

namespace Judge.Data.Nodes;

/// <summary>
/// Checks that all sites on one database share one data folder, which holds the blobs and the cookie keys. Each site
/// leaves a marker file there. A process that cannot see a running site's marker is using another folder, or a copy.
/// </summary>
public static class SharedFolder
{
    /// <exception cref="BadInputException">A running site has another folder.</exception>
    public static void Require(DataFolder data, IEnumerable<Node> nodes)
    {
        if (
            nodes.FirstOrDefault(node => node is { IsSite: true, IsLive: true } && !File.Exists(MarkOf(data, node))) is
            { } apart
        )
        {
            throw new BadInputException(
                $"A site on {apart.Host} uses this database with another data folder than {data.Root}, "
                    + "and would not see the files stored here. "
                    + "Name its folder with --data, on shared storage if need be. "
                    + $"If that site was killed, try again in {NodeTable.Lease.TotalSeconds} seconds."
            );
        }
    }

    public static void Join(DataFolder data, Node site, IReadOnlyList<Node> nodes)
    {
        Require(data, nodes);
        var marks = Directory.CreateDirectory(Path.GetDirectoryName(MarkOf(data, site))!).FullName;
        foreach (var forgotten in Directory.GetFiles(marks).Except(nodes.Select(node => MarkOf(data, node))))
        {
            File.Delete(forgotten);
        }

        File.WriteAllBytes(MarkOf(data, site), []);
    }

    private static string MarkOf(DataFolder data, Node site) => Path.Combine(data.Root, "sites", $"{site.Id:N}");
}
