using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Authorization;

internal static class AuthorizationWiring
{
    // No policy covers all of /Admin. Policies add up, so it would keep out a role that may use only one of the
    // folders.
    public static void AddPolicies(this IServiceCollection services) =>
        services
            .AddAuthorization(Policies.Configure)
            .AddSingleton<IAuthorizationHandler, ViewerRequirementHandler>()
            .Configure<MvcOptions>(mvc => mvc.Filters.Add(new HandlerAuthorization()))
            .PostConfigure<RazorPagesOptions>(pages =>
                pages
                    .Conventions.AuthorizeFolder("/Admin/Problems", Policies.CreateProblems)
                    .AuthorizeFolder("/Admin/Contests", Policies.CreateContests)
                    .AuthorizeFolder("/Admin/Classes", Policies.CreateClasses)
                    .AuthorizeFolder("/Admin/Users", Policies.ManageUsers)
                    .AuthorizePage("/Admin/Index", Policies.Operate)
                    .AuthorizePage("/Admin/Privacy", Policies.ManageUsers)
                    .AuthorizePage("/Admin/Allowances", Policies.ManageUsers)
                    .AuthorizePage("/Admin/Audit", Policies.Operate)
                    .AuthorizePage("/Admin/Rejudge", Policies.Operate)
            );
}
