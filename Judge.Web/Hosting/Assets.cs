using System.Collections.Concurrent;
using Judge.Data.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;

namespace Judge.Web.Hosting;

/// <summary>
/// The bundled scripts, styles and fonts. Each address changes with its file's content, so browsers keep them for good.
/// </summary>
internal static class Assets
{
    private const string Route = "/assets";
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "assets");
    private static readonly ConcurrentDictionary<string, string> Urls = [];

    public static string Url(string file) =>
        Urls.GetOrAdd(file, name => $"{Route}/{name}?v={BlobStore.HashOfFile(Path.Combine(Folder, name))[..12]}");

    // Pages are not compressed. When a page holds both a secret and text that an attacker chose, its compressed length
    // leaks the secret (the BREACH attack).
    public static void AddAssets(this IServiceCollection services) =>
        services.AddResponseCompression(compression =>
            (compression.EnableForHttps, compression.MimeTypes) = (true, ["text/css", "text/javascript"])
        );

    public static void UseAssets(this IApplicationBuilder app) =>
        app.UseResponseCompression()
            .UseStaticFiles(
                new StaticFileOptions
                {
                    RequestPath = Route,
                    FileProvider = new PhysicalFileProvider(Folder),
                    OnPrepareResponse = file =>
                        file.Context.Response.Headers.CacheControl = "public, max-age=31536000, immutable",
                }
            );
}
