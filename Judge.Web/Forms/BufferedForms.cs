using Judge.Core;
using Judge.Data.Outages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Judge.Web.Forms;

/// <summary>
/// The framework buffers a form's large files on disk, and takes any <see cref="IOException"/> for the sender's fault.
/// A full disk would then read as an expired form. This wraps that error in another type, which is let through.
/// </summary>
internal static class BufferedForms
{
    public static void UseBufferedForms(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                if (context.Request.HasFormContentType)
                {
                    context.Features.Set<IFormFeature>(new Reader(context.Features.GetRequiredFeature<IFormFeature>()));
                }

                return next(context);
            }
        );

    private sealed class Reader(IFormFeature usual) : IFormFeature
    {
        public bool HasFormContentType => usual.HasFormContentType;

        public IFormCollection? Form
        {
            get => usual.Form;
            set => usual.Form = value;
        }

        public IFormCollection ReadForm() => usual.ReadForm();

        public async Task<IFormCollection> ReadFormAsync(CancellationToken cancellationToken)
        {
            try
            {
                return await usual.ReadFormAsync(cancellationToken);
            }
            catch (IOException error) when (Outage.Of(error) is not null)
            {
                throw new JudgeFaultException(error.Message, error);
            }
        }
    }
}
