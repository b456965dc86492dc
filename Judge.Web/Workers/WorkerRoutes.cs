using System.Net.Http.Headers;
using Judge.App.Accounts;
using Judge.Core;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Web.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Workers;

/// <summary>
/// Where workers on other machines read and add blobs. Only a worker's key opens it: no cookie, and no user's token.
/// </summary>
internal static class WorkerRoutes
{
    public static void MapWorkerRoutes(this IEndpointRouteBuilder app)
    {
        var workers = app.MapGroup("/workers").ExcludeFromDescription().AddEndpointFilter(RequireKeyAsync);
        workers.RequireAuthorization(Policies.ChecksOwnKey);
        workers.MapGet("/hello", () => Results.NoContent());
        workers.MapMethods("/blobs/{hash}", [HttpMethods.Get, HttpMethods.Head], Send);
        workers.MapPut("/blobs/{hash}", ReceiveAsync);
    }

    private static async ValueTask<object?> RequireKeyAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        var http = call.HttpContext;
        http.Features.Get<IStatusCodePagesFeature>()?.Enabled = false;
        http.Response.Headers.CacheControl = "no-store";
        if (
            AuthenticationHeaderValue.TryParse(http.Request.Headers.Authorization, out var given)
            && given is { Scheme: "Bearer", Parameter: { } key }
            && await http.RequestServices.GetRequiredService<WorkerKeys>().AdmitsAsync(key)
        )
        {
            return await next(call);
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Text(
            "This address is for 'judge worker', and takes only a worker's key.",
            statusCode: StatusCodes.Status401Unauthorized
        );
    }

    // HEAD asks only whether there is such a file, which needs no reading of it.
    private static IResult Send(string hash, HttpRequest request, BlobStore blobs) =>
        !ContentHash.IsValid(hash)
        || !(HttpMethods.IsHead(request.Method) ? blobs.Contains(hash) : blobs.IsIntact(hash))
            ? Results.NotFound()
            : Results.File(blobs.UncheckedPathOf(hash), "application/octet-stream");

    private static async Task<IResult> ReceiveAsync(
        string hash,
        HttpContext http,
        BlobStore blobs,
        ScratchSpace scratch,
        UploadLimits limits
    )
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limits.Size.Bytes;
        using var file = scratch.NewFile();
        await using (var stream = File.Create(file.Path))
        {
            await http.Request.Body.CopyToAsync(stream, http.RequestAborted);
        }

        if (BlobStore.HashOfFile(file.Path) != hash)
        {
            return Results.Text(
                "The content does not have the hash that names it.",
                statusCode: StatusCodes.Status400BadRequest
            );
        }

        blobs.Adopt(file);
        return Results.NoContent();
    }
}
