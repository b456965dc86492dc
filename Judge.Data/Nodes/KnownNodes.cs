using System.Security.Cryptography;
using Judge.Core.Languages;

namespace Judge.Data.Nodes;

/// <summary>
/// All site and worker processes, including this one, as of this process's last heartbeat. On SQLite there is only this
/// one.
/// </summary>
public sealed class KnownNodes
{
    private volatile View view = new([], null);

    public Guid Id { get; } = Guid.NewGuid();

    /// <summary>The secret of this process's admin link.</summary>
    public string Invitation { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The running processes, in the order in which they joined.</summary>
    public IEnumerable<Node> Live => view.Nodes.Where(node => node.IsLive);

    public IEnumerable<Node> Judging => Live.Where(node => node.Workers > 0);

    /// <summary>
    /// The languages of all workers, including those that left recently. Null when there are no workers.
    /// </summary>
    public OfferedLanguages? Offered => view.Offered;

    public void Update(IReadOnlyList<Node> nodes)
    {
        // The live worker with the most languages decides their order and the time scale.
        var workers = nodes
            .Where(node => node.Workers > 0)
            .OrderByDescending(node => node.IsLive)
            .ThenByDescending(node => node.Languages.All.Count)
            .ToList();
        view = new View(
            nodes,
            workers.Count == 0
                ? null
                : workers[0].Languages with
                {
                    All =
                    [
                        .. workers
                            .SelectMany(
                                node => node.Languages.All,
                                (node, language) =>
                                    language with
                                    {
                                        TimeFactor =
                                            language.TimeFactor
                                            * (workers[0].Languages.TimeScale / node.Languages.TimeScale),
                                    }
                            )
                            .DistinctBy(language => language.Id),
                    ],
                }
        );
    }

    private sealed record View(IReadOnlyList<Node> Nodes, OfferedLanguages? Offered);
}
