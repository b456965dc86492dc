using System.Diagnostics;
using System.Text.Json.Nodes;
using Judge.Tests;
using Judge.Web.Accounts;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Account;

/// <summary>The npm package oidc-provider on loopback, and a site whose users sign in through it.</summary>
public sealed class OidcProvider : IAsyncLifetime
{
    public const string Secret = "the-secret-of-the-test-client";

    private Process node = null!;

    public string Issuer { get; private set; } = "";

    public RunningSite Site { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        await StartAsync();
        await RegisterAsync(Site.Url);
    }

    /// <summary>The provider is down until <see cref="RegisterAsync"/>.</summary>
    public async Task StartAsync(string? signUp = null, Action<IServiceCollection>? configure = null)
    {
        var script = Checkout.PathOf("tests/Judge.Web.Tests/OidcProvider/provider.js");
        node = Process.Start(
            new ProcessStartInfo("node", [script])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var errors = node.StandardError.ReadToEndAsync();
        Issuer = await node.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await errors);
        Site = await RunningSite.StartAsync(configure: services =>
        {
            services.AddOidcSignIn(OidcSettings.Parse(Issuer, "judge", Secret, "School", signUp)!);
            configure?.Invoke(services);
        });
    }

    /// <summary>Starts the provider afresh, with one client: the site at this address, or at localhost.</summary>
    public async Task RegisterAsync(Uri site, string secret = Secret)
    {
        var callback = new Uri(site, "/account/provider/callback");
        var client = new JsonObject
        {
            ["client_id"] = "judge",
            ["client_secret"] = secret,
            ["redirect_uris"] = new JsonArray($"{callback}", $"{new UriBuilder(callback) { Host = "localhost" }.Uri}"),
        };
        await node.StandardInput.WriteLineAsync(client.ToJsonString());
        while (await node.StandardOutput.ReadLineAsync() is not ("ready" or null)) { }
    }

    public async Task DisposeAsync()
    {
        node.StandardInput.Close();
        await node.WaitForExitAsync();
        node.Dispose();
        await Site.DisposeAsync();
    }
}
