using System.Security.Claims;
using Judge.App.RateLimits;
using Judge.App.Requests;
using Judge.Core;
using Judge.Data.Outages;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Judge.Web.Forms;

/// <summary>
/// A form that is being handled. Two sends are the same if they come from the same drawing of a page in the same
/// browser, and hold the same. The first does the work, and the others wait for its answer.
/// </summary>
internal sealed class SentForm(HttpContext http) : IAsyncDisposable
{
    private readonly ClaimsPrincipal sender = http.User;
    private (HeldReceipt Receipt, IDataProtector Protector, Stream RealBody, MemoryStream Body)? claim;
    private IReadOnlyList<string> files = [];

    /// <summary>Which of its page's forms it is. Null until it is read, and for a form that a script made up.</summary>
    public string? Name { get; private set; }

    /// <summary>What its fields go back to the browser with, if it is refused.</summary>
    public string? Baseline { get; set; }

    /// <summary>The names of its files, if it was refused. A page cannot put a file back into its field.</summary>
    public IReadOnlyList<string> RefusedFiles =>
        http.Response.StatusCode < StatusCodes.Status400BadRequest ? [] : files;

    private string? UserId => http.User.FindFirstValue(ClaimTypes.NameIdentifier);

    public static SentForm? Of(HttpContext http) => http.Features.Get<SentForm>();

    /// <inheritdoc cref="ClaimAsync(string, FormDigest)"/>
    public async Task ClaimAsync(IFormCollection form)
    {
        files = [.. form.Files.Select(file => file.FileName)];
        if (form[FormKey.Field] is [{ } key])
        {
            using var digest = await FormDigest.OfAsync(form);
            await ClaimAsync(key, digest);
        }
    }

    /// <summary>Makes this request the one that handles the form. Its answer is held back until it is kept.</summary>
    /// <param name="key">The form's <see cref="FormKey"/>. A form with none is handled every time.</param>
    /// <exception cref="RepeatedFormException">The form has been answered.</exception>
    public async Task ClaimAsync(string? key, FormDigest digest)
    {
        if (key is null)
        {
            return;
        }

        Name = FormKey.NameIn(key);
        var (id, protector) = Identify(digest);
        var receipts = Get<Receipts>();
        while (claim is null)
        {
            if (await receipts.AnswerAsync(id, http.RequestAborted) is { } kept)
            {
                // Anyone else is left to the anti-forgery check, which refuses a form that was drawn for another user.
                if (ForThisReader(kept, protector) is { } answer)
                {
                    throw new RepeatedFormException(answer);
                }

                return;
            }

            // A receipt costs two writes, so a flood of forms gets none.
            var flooder = (Bounds.Receipts, UserId ?? http.SenderAddress());
            if (Get<Throttle>().TryTake(Bounds.Receipts, flooder) is not null)
            {
                return;
            }

            try
            {
                claim = await receipts.TryHoldAsync(id) is { } held
                    ? (held, protector, http.Response.Body, new MemoryStream())
                    : null;
            }
            catch (Exception error) when (Outage.Of(error) == Outage.DiskFull)
            {
                // Signing in still works on a full disk. A form that stores something fails by itself.
                return;
            }
        }

        // A second click cancels the first request in the browser, and then needs its whole answer.
        (http.Response.Body, http.RequestAborted) = (claim.Value.Body, CancellationToken.None);
    }

    /// <summary>The answer to an earlier send of the form, for a request that is not to be handled itself.</summary>
    public async Task<KeptAnswer?> FindAnswerAsync(IFormCollection form)
    {
        using var digest = await FormDigest.OfAsync(form);
        var (id, protector) = Identify(digest);
        return await Get<Receipts>().AnswerAsync(id, http.RequestAborted) is { } kept
            ? ForThisReader(kept, protector)
            : null;
    }

    /// <summary>Keeps the answer and sends it. A refusal changed nothing, so its form may be tried again.</summary>
    public async Task FinishAsync()
    {
        if (claim is not var (receipt, protector, realBody, body))
        {
            return;
        }

        var response = http.Response;
        await response.BodyWriter.FlushAsync();
        if (response.StatusCode < StatusCodes.Status400BadRequest)
        {
            var answer = new KeptAnswer(
                response.StatusCode,
                response.Headers.ToDictionary(header => header.Key, header => header.Value.ToArray()),
                body.ToArray(),
                UserId,
                SignsIn: http.User != sender && UserId is not null,
                Get<TimeProvider>().GetUtcNow()
            );
            await receipt.KeepAsync(answer.Protect(protector), answer.Lifetime());
        }

        await DisposeAsync();
        if (body.Length > 0)
        {
            await realBody.WriteAsync(body.ToArray());
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (claim is var (receipt, _, realBody, _))
        {
            (claim, http.Response.Body) = (null, realBody);
            await receipt.DisposeAsync();
        }
    }

    private KeptAnswer? ForThisReader(string kept, IDataProtector protector) =>
        KeptAnswer.Unprotect(kept, protector) is { } answer && (answer.SignsIn || answer.Reader == UserId)
            ? answer
            : null;

    /// <summary>
    /// An answer may hold passwords, so it is encrypted with a secret that comes from the form and is stored nowhere.
    /// The anti-forgery cookie ties both to one browser, so that no site can make a victim repeat its own sign-in.
    /// </summary>
    private (string Id, IDataProtector Protector) Identify(FormDigest digest)
    {
        var request = http.Request;
        digest.Add(
            request.Path + request.QueryString,
            request.Cookies[Get<IOptions<AntiforgeryOptions>>().Value.Cookie.Name!]
        );
        var secret = digest.Finish();
        digest.Add(secret);
        return (digest.Finish(), Get<IDataProtectionProvider>().CreateProtector(nameof(KeptAnswer), secret));
    }

    private T Get<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();
}

/// <summary>Ends the handling of a form that has been answered, from wherever the form was read.</summary>
internal sealed class RepeatedFormException(KeptAnswer answer) : Exception("The form has been answered.")
{
    public KeptAnswer Answer => answer;
}
