namespace Judge.Web.Tests.Browser;

[Trait("Speed", "Slow")]
public class ClassesInBrowserTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task A_teacher_fills_a_class_from_a_list_and_a_visitor_joins_it_by_its_code()
    {
        var user = await Site.AddTeacherAsync();
        await Site.AddClassAsync(user, await Site.AddPupilAsync("Nora Quist"));
        await using var teacher = await BrowserTab.OpenAsync(Site, user);
        await teacher.Page.GotoAsync("/admin/classes");
        await teacher.CheckAsync();
        await teacher.Page.FillAsync("[name=title]", RunningSite.Unique("Year 9 B"));
        await teacher.Button("Create the class").ClickAsync();
        await teacher.Page.ClickAsync("text=Add from a list");
        await teacher.Page.FillAsync("[name=text]", "Nora Quist\nMaximiliane von Hohenberg-Quist\nЂорђе Квист");
        await teacher.Button("Continue").ClickAsync();
        await teacher.Expect(".account-use .badge").ToHaveTextAsync(["exists", "new", "new"]);
        await teacher.CheckAsync();
        await teacher.Button("Add the pupils").ClickAsync();
        await teacher.Expect(".slip").ToHaveCountAsync(2);
        await teacher.Page.ClickAsync("text=Back to the pupils");
        await teacher.Button("Make a join code").ClickAsync();
        var link = await teacher.Page.InnerTextAsync("#join-link");
        await teacher.ArriveAsync("/pupils");
        await teacher.CheckAsync();

        await using var pupil = await BrowserTab.OpenAsync(Site);
        await pupil.Page.GotoAsync(link);
        await pupil.CheckAsync();
        await pupil.Page.FillAsync("[name=fullName]", "Olle Quist");
        await pupil.Page.FillAsync("[name=name]", RunningSite.Unique("olle"));
        await pupil.Page.FillAsync("[name=password]", RunningSite.Password);
        await pupil.Page.FillAsync("[name=repeated]", RunningSite.Password);
        await pupil.Button("Create an account and join").ClickAsync();
        await pupil.ArriveAsync("/home");

        await teacher.Page.ReloadAsync();
        await teacher.Page.GetByLabel("Edit name of Olle Quist").ClickAsync();
        await teacher.Page.FillAsync("[name=fullName]", "Olof Quist");
        await teacher.Page.Keyboard.PressAsync("Enter");
        await teacher.Expect(".pupils li:last-child b").ToHaveTextAsync("Olof Quist");
        await teacher.Page.ClickAsync(".tabs >> text=Settings");
        await teacher.ArriveAsync("/settings");
        await teacher.CheckAsync();
    }

    [Fact]
    public async Task An_admin_finds_a_user_and_erases_them_after_a_page_that_says_what_goes()
    {
        var user = await Site.AddPupilAsync("Nils Berg");
        await using var admin = await BrowserTab.OpenAsync(Site, await Site.AddUserAsync(isAdmin: true));
        await admin.Page.GotoAsync("/admin/users?q=Nils+Berg");
        await admin.CheckAsync();
        await admin.Page.ClickAsync($"#user-{user.Id} a");
        await admin.ArriveAsync($"/{user.Id}");
        await admin.CheckAsync();
        await admin.Page.ClickAsync("text=Erase the account");
        await admin.ArriveAsync("erase=true");
        await admin.CheckAsync();
        await admin.Button("Erase for good").ClickAsync();
        await admin.Expect("h1").ToHaveTextAsync($"erased~{user.Id}");
    }
}
