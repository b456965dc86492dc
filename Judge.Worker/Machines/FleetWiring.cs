using System.Text;
using Judge.Core.Data;
using Judge.Core.Machines;
using Judge.Core.Storage;
using Judge.Worker.Jobs;
using Judge.Worker.Languages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Worker.Machines;

internal static class FleetWiring
{
    /// <summary>Makes this process known to the others, and from then on offers the languages of all workers.</summary>
    public static void AddFleet(this IServiceCollection services, WorkerOptions options)
    {
        services.AddSingleton(provider =>
        {
            var fleet = provider.GetRequiredService<Fleet>();
            return new Node(
                fleet.Id,
                Environment.MachineName,
                IsSite: options.KeyId is null,
                options.Workers,
                provider.GetRequiredService<Toolchains>().Offered
            )
            {
                KeyId = options.KeyId,
                InvitationHash = options.KeyId is null
                    ? BlobStore.HashOf(Encoding.UTF8.GetBytes(fleet.Invitation))
                    : null,
            };
        });
        services
            .AddSingleton<Heartbeat>()
            .AddHostedService<ChangeRelay>()
            .AddHostedService(provider => provider.GetRequiredService<Heartbeat>());
        services.AddTransient(provider =>
            (
                provider.GetRequiredService<JudgeDatabase>().IsShared
                    ? provider.GetRequiredService<Fleet>().Offered
                    : null
            ) ?? provider.GetRequiredService<Toolchains>().Offered
        );
    }
}
