using System.Text;
using Judge.Core;
using Judge.Data.Database;
using Judge.Data.Nodes;
using Judge.Worker.Languages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Nodes;

internal static class NodeWiring
{
    /// <summary>Makes this process known to the others, and from then on offers the languages of all workers.</summary>
    public static void AddNode(this IServiceCollection services, WorkerOptions options)
    {
        services.AddSingleton(provider =>
        {
            var knownNodes = provider.GetRequiredService<KnownNodes>();
            return new Node(
                knownNodes.Id,
                Environment.MachineName,
                options.IsSite,
                options.Workers,
                provider.GetRequiredService<Toolchains>().Offered
            )
            {
                KeyId = options.KeyId,
                InvitationHash = options.IsSite ? ContentHash.Of(Encoding.UTF8.GetBytes(knownNodes.Invitation)) : null,
            };
        });
        services
            .AddSingleton<Heartbeat>()
            .AddHostedService<ChangeRelay>()
            .AddHostedService(provider => provider.GetRequiredService<Heartbeat>());
        services.AddTransient(provider =>
            (
                provider.GetRequiredService<JudgeDatabase>().IsShared
                    ? provider.GetRequiredService<KnownNodes>().Offered
                    : null
            ) ?? provider.GetRequiredService<Toolchains>().Offered
        );
    }
}
