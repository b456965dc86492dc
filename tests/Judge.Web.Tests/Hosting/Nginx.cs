using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Judge.Tests;

namespace Judge.Web.Tests.Hosting;

/// <summary>
/// A real nginx on loopback, with the settings that the manual gives. It passes requests to its sites in turn.
/// </summary>
internal sealed partial class Nginx : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly Socket reserved = new(SocketType.Stream, ProtocolType.Tcp);
    private Process? process;

    // nginx cannot choose a port. This one stays bound, so that no other test gets it, and nginx may share it since
    // both sockets allow that and only one of them listens.
    public Nginx()
    {
        reserved.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Url = new Uri($"http://127.0.0.1:{((IPEndPoint)reserved.LocalEndPoint!).Port}");
    }

    public Uri Url { get; }

    /// <summary>For each request that has ended, its method and the site that answered it.</summary>
    public string[] Requests => File.ReadAllLines(folder["requests"]);

    public async Task StartAsync(IEnumerable<Uri> sites)
    {
        var manual = Settings()
            .Match(await File.ReadAllTextAsync(Checkout.PathOf("docs/operations.md")))
            .Groups[1]
            .Value;
        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        await File.WriteAllTextAsync(
            folder["nginx.conf"],
            $$"""
            daemon off;
            master_process off;
            pid pid;
            events {}
            http {
                log_format short '$request_method $upstream_addr';
                access_log requests short;
                {{string.Concat(buffers.Select(kind => $"{kind}_temp_path {kind};"))}}
                upstream judge { {{string.Concat(sites.Select(site => $"server {site.Authority};"))}} }
                server {
                    listen {{Url.Authority}};
                    {{manual.Replace("127.0.0.1:8080", "judge")}}
                }
            }
            """
        );
        process = Process.Start(Program(), ["-p", folder.Path, "-c", "nginx.conf", "-e", folder["errors"]]);
        await Wait.UntilAsync(() => process.HasExited || File.Exists(folder["pid"]));
        Assert.False(process.HasExited, await File.ReadAllTextAsync(folder["errors"]));
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        reserved.Dispose();
        folder.Dispose();
    }

    private static string Program() =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin:{Checkout.PathOf("artifacts/nginx/usr/sbin")}"
            .Split(':')
            .Select(place => Path.Join(place, "nginx"))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("This test needs nginx. ./run-tests unpacks it.");

    [GeneratedRegex("```nginx\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Settings();
}
