using Judge.App.Assignments;

namespace Judge.Web.Pages.Admin.Classes.Assignments;

internal sealed class ListModel(MarkReader marks) : ClassPage
{
    public List<HomeworkProgress> Homework { get; private set; } = [];

    public async Task OnGetAsync() => Homework = (await marks.ListAsync(Class.Id))!;
}
