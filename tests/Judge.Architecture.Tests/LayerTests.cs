namespace Judge.Architecture.Tests;

/// <summary>
/// Holds the code to the layers of docs/architecture.md. A failure lists the uses that break the rule.
/// </summary>
public class LayerTests
{
    /// <summary>Each project, and the only ones of ours that it may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Judge.Core"] = [],
        ["Judge.Checkers"] = [],
        ["Judge.Problems"] = ["Checkers"],
        ["Judge.Packages"] = ["Core"],
        ["Judge.Data"] = ["Core"],
        ["Judge.App"] = ["Core", "Packages", "Data"],
        ["Judge.Worker"] = ["Core", "Packages", "Data", "App", "Checkers", "Problems"],
        ["Judge.Web"] = ["Core", "Packages", "Data", "App", "Checkers", "Problems"],
        ["Judge.Cli"] = ["Core", "Packages", "Data", "App", "Checkers", "Problems", "Worker", "Web"],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_point_down_the_layers(string project) =>
        AssertNone(project, use =>
            use.To.Scope.Name.Split('.') is ["Judge", var other] && !MayUse[project].Contains(other)
        );

    [Fact]
    public void Core_does_no_input_or_output()
    {
        string[] libraries = ["Microsoft.", "Npgsql", "System.Data", "System.Net.Http", "System.Net.Sockets"];
        string[] types = ["System.IO.File", "System.IO.Directory", "System.Console", "System.Diagnostics.Process"];
        AssertNone("Judge.Core", use =>
            use.To.Scope != use.From.Module
            && libraries.Concat(types).Any(start => use.To.FullName.StartsWith(start, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Use_cases_know_nothing_of_HTTP_or_Hangfire() =>
        AssertNone("Judge.App", use =>
            IsIn(use.To.Namespace, "Microsoft.AspNetCore.Http")
            || IsIn(use.To.Namespace, "Microsoft.AspNetCore.Mvc")
            || IsIn(use.To.Namespace, "Hangfire")
        );

    [Fact]
    public void Pages_and_routes_leave_queries_to_the_use_cases() =>
        AssertNone("Judge.Web", use =>
            use.To.Name is "JudgeDb" or "Queryable" || IsIn(use.To.Namespace, "Microsoft.EntityFrameworkCore")
        );

    [Fact]
    public void Nothing_outside_the_pages_uses_them() =>
        AssertNone("Judge.Web", use =>
            IsIn(use.To.Namespace, "Judge.Web.Pages")
            && use.To.Name != "PageWiring"
            && !IsIn(use.From.Namespace, "Judge.Web.Pages")
        );

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_permissions_decide_by_role(string project)
    {
        // These give, take or show the role, and decide nothing else by it.
        string[] accountTools = ["User", "UserAdministration", "UserCommand", "Pages_Admin_Users_Index"];
        AssertNone(project, use =>
            use.Member is "get_IsAdmin" or "get_IsTeacher"
            && use.From.Namespace != "Judge.App.Permissions"
            && !accountTools.Contains(use.From.Name)
        );
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_form_no_cycle(string project)
    {
        var edges = Project
            .Named(project)
            .Uses.Where(use => IsIn(use.From.Namespace, project) && IsIn(use.To.Namespace, project))
            .GroupBy(use => (From: FolderOf(use.From.Namespace), To: FolderOf(use.To.Namespace)))
            .Where(edge => edge.Key.From != edge.Key.To)
            .ToList();

        // An edge that nothing leads to, or that leads nowhere, is in no cycle. What cannot be removed is in one.
        int before;
        do
        {
            before = edges.Count;
            edges = edges.FindAll(edge =>
                edges.Exists(other => other.Key.To == edge.Key.From)
                && edges.Exists(other => other.Key.From == edge.Key.To)
            );
        } while (edges.Count < before);

        Assert.True(edges.Count == 0, string.Join("\n", edges.Select(edge => $"{edge.First()} ({edge.Count()} uses)")));

        string FolderOf(string name) => name[project.Length..].TrimStart('.').Split('.')[0];
    }

    private static bool IsIn(string name, string parent) =>
        name == parent || name.StartsWith($"{parent}.", StringComparison.Ordinal);

    private static void AssertNone(string project, Func<Use, bool> isWrong)
    {
        var uses = Project.Named(project).Uses;
        Assert.NotEmpty(uses);
        Assert.True(!uses.Any(isWrong), string.Join("\n", uses.Where(isWrong)));
    }
}
