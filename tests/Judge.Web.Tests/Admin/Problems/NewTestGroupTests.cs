using static Judge.Web.Tests.Admin.Problems.Editing;

namespace Judge.Web.Tests.Admin.Problems;

/// <summary>Which groups a typed or uploaded test joins.</summary>
public sealed class NewTestGroupTests(SharedSite shared) : SiteTest(shared)
{
    [Theory]
    [InlineData("subtask4/a", "1:small 2:large 4:a")]
    [InlineData("tests/Subtask_04/a tests/Subtask_04/b", "1:small 2:large 4:a,b")]
    [InlineData("samples/a subtask4/b", "1:small 2:large 4:b")]
    [InlineData("sub4_1 sub4_2", "1:small 2:large 4:sub4_1,sub4_2")]
    [InlineData("subtask1/a", "1:small,a 2:large")]
    [InlineData("week4/a", "1:small 2:large,a")]
    [InlineData("samples/a", "1:small 2:large")]
    public async Task Upload_of_one_subtask_goes_to_the_group_that_it_names(string stems, string groups) =>
        Assert.Equal(groups, await UploadAsync(stems.Split(' ')));

    [Theory]
    [InlineData("subtask4/a", "1:small 2:large 4:a")]
    [InlineData("sample2", "1:small 2:large")]
    public async Task Groups_that_the_upload_shows_are_just_those(string stem, string groups) =>
        Assert.Equal(groups, await UploadAsync([stem], ("group", "")));

    [Theory]
    [InlineData("2", "1:small 2:large")]
    [InlineData("1", "1:small,typed 2:large")]
    public async Task Typed_sample_earns_no_points_unless_its_groups_were_chosen(string ticked, string groups)
    {
        using var admin = await Site.AdminAsync();
        var slug = (await Site.AddProblemAsync()).Slug;
        var page = await admin.GetAsync($"/admin/problems/{slug}/tests/edit");
        Assert.Equal("2", page.Find("[name=groups][checked]").GetAttribute("value"));
        await admin.SubmitAsync(
            page,
            "#test",
            ("name", "typed"),
            ("input", "1 1"),
            ("answer", "2"),
            ("sample", "yes"),
            ("groups", ticked)
        );
        Assert.Equal(groups, await GroupsAsync(slug));
        Assert.Equal(["sample", "typed"], (await Site.DraftAsync(slug)).Definition.Samples.Select(test => test.Name));
    }

    private async Task<string> UploadAsync(string[] stems, params (string Name, object? Value)[] choices)
    {
        using var admin = await Site.AdminAsync();
        var slug = (await Site.AddProblemAsync()).Slug;
        var files = stems.SelectMany(stem => new[] { File($"{stem}.in", "1 1\n"), File($"{stem}.out", "2\n") });
        var report = await admin.DropAsync($"/admin/problems/{slug}/tests", Zip("more.zip", files));
        Assert.Contains("Added test", (await admin.SubmitAsync(report, "#upload", choices)).Text);
        return await GroupsAsync(slug);
    }

    private async Task<string> GroupsAsync(string slug) =>
        string.Join(
            ' ',
            (await Site.DraftAsync(slug)).Definition.Groups.Select(one => $"{one.Name}:{string.Join(',', one.Tests)}")
        );
}
