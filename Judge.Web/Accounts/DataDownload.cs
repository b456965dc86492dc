using Judge.App.PersonalData;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace Judge.Web.Accounts;

/// <summary>Sends a user's data. A link leads to it, because the answer to a form is kept in the database.</summary>
internal sealed class DataDownload(ExportedData data) : IActionResult
{
    public Task ExecuteResultAsync(ActionContext context)
    {
        var response = context.HttpContext.Response;
        response.ContentType = "application/zip";
        response.Headers.ContentDisposition =
            $"{new ContentDispositionHeaderValue("attachment") { FileName = data.FileName }}";

        // An archive writes some headers synchronously, which the response's own stream refuses.
        return data.WriteAsync(response.BodyWriter.AsStream(), context.HttpContext.RequestAborted);
    }
}
