using Judge.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Judge.Web.Api;

/// <summary>Tells the OpenAPI document what it cannot see in the routes' signatures.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static void Configure(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "Judge",
                    Version = "1",
                    Description = "Submit solutions, and read results and score tables.",
                };
                document.Components ??= new OpenApiComponents();
                document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    [Scheme] = new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description = BearerToken.Advice,
                    },
                };

                // The empty requirement says that a caller with no token may read too.
                document.Security =
                [
                    new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] },
                    [],
                ];
                return Task.CompletedTask;
            }
        );

    /// <summary>For a route that calls <see cref="ApiRoutes.Paging"/>.</summary>
    public static RouteHandlerBuilder Paged(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Parameters =
                [
                    .. operation.Parameters ?? [],
                    Count("page", 1, Paging.LastPage),
                    Count("pageSize", Paging.UsualSize, Paging.LargestSize),
                ];
                return Task.CompletedTask;
            }
        );

    /// <summary>
    /// For a route that needs a token and reads its own body. <c>Accepts</c> is not used, because routing would then
    /// refuse other content types with no explanation.
    /// </summary>
    public static RouteHandlerBuilder WithBody<T>(this RouteHandlerBuilder route, params string[] contentTypes) =>
        route
            .AddOpenApiOperationTransformer(
                async (operation, context, cancellation) =>
                {
                    var schema = await context.GetOrCreateSchemaAsync(typeof(T), cancellationToken: cancellation);
                    operation.RequestBody = new OpenApiRequestBody
                    {
                        Required = true,
                        Content = contentTypes.ToDictionary(
                            type => type,
                            _ => new OpenApiMediaType { Schema = schema }
                        ),
                    };
                }
            )
            .NeedingToken();

    /// <summary>For a route that a caller with no token may not use.</summary>
    public static RouteHandlerBuilder NeedingToken(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            (operation, context, _) =>
            {
                operation.Security =
                [
                    new OpenApiSecurityRequirement
                    {
                        [new OpenApiSecuritySchemeReference(Scheme, context.Document)] = [],
                    },
                ];
                return Task.CompletedTask;
            }
        );

    private static OpenApiParameter Count(string name, int usual, int most) =>
        new()
        {
            Name = name,
            In = ParameterLocation.Query,
            Schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Integer,
                Minimum = "1",
                Maximum = $"{most}",
                Default = usual,
            },
        };
}
