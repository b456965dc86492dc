using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Live;

/// <summary>
/// What a partial view may know of the request for its page. A drawing outlives the request that began it and goes to
/// other readers too, so it has no cookie or header.
/// </summary>
internal sealed class PageCopy(ActionContext original, ClaimsPrincipal user)
{
    private readonly PathString path = original.HttpContext.Request.Path;
    private readonly QueryString query = LiveAddress.PageQueryOf(original.HttpContext.Request);
    private readonly RouteValueDictionary route = new(original.RouteData.Values);
    private readonly Endpoint? endpoint = original.HttpContext.GetEndpoint();
    private readonly ActionDescriptor page = original.ActionDescriptor;

    /// <summary>Makes it the current request of the calling method, so that the scope's viewer is its user.</summary>
    public ActionContext Enter(IServiceProvider scope)
    {
        var http = new DefaultHttpContext
        {
            RequestServices = scope,
            User = user,
            Request =
            {
                Method = HttpMethods.Get,
                Path = path,
                QueryString = query,
                RouteValues = route,
            },
        };
        http.SetEndpoint(endpoint);
        scope.GetRequiredService<IHttpContextAccessor>().HttpContext = http;
        return new ActionContext(http, new RouteData(route), page);
    }

    public static async Task<Frame> RenderAsync(ActionContext context, string partial, object model, Outline earlier)
    {
        var services = context.HttpContext.RequestServices;
        var engine = services.GetRequiredService<ICompositeViewEngine>();
        var view = engine.GetView(null, partial, isMainPage: false).View
            ?? engine.FindView(context, partial, isMainPage: false).EnsureSuccessful(null).View!;
        var data = new ViewDataDictionary(
            services.GetRequiredService<IModelMetadataProvider>(),
            new ModelStateDictionary()
        )
        {
            Model = model,
        };
        var tempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(context.HttpContext);
        await using var html = new LineWriter();
        await view.RenderAsync(new ViewContext(context, view, data, tempData, html, new HtmlHelperOptions()));
        return new Frame(html.ToLines(), earlier);
    }
}
