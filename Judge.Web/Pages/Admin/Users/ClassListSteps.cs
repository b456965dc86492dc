using Judge.App.Accounts;
using Judge.App.Accounts.ClassLists;
using Judge.App.Classes;
using Judge.Core;
using Judge.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Users;

/// <summary>
/// The steps from a class list to checked rows, which <c>_ClassList</c> draws. A page gives them the handlers Read,
/// Columns and Create.
/// </summary>
/// <param name="check">Says what each row would do. Null where every row makes an account.</param>
internal sealed class ClassListSteps(
    PageModel page,
    Func<ClassList, Task<List<Pupil>>> propose,
    Func<IReadOnlyList<Pupil>, Task<List<RowOutcome>>>? check = null
)
{
    public string? Text { get; private set; }

    /// <summary>Null before a list is given, and once its accounts have been sent.</summary>
    public ClassList? List { get; private set; }

    public IReadOnlyList<Pupil> Pupils { get; private set; } = [];

    /// <summary>One for each of <see cref="Pupils"/>, if the list is for a class.</summary>
    public IReadOnlyList<RowOutcome>? Outcomes { get; private set; }

    public string? Error { get; private set; }

    public Task ReadAsync(IFormFile? file, string? text) =>
        AttemptAsync(async () =>
        {
            Text = text;
            await ProposeAsync(file is null ? ClassList.OfText(text ?? "") : await ReadAsync(file));
        });

    public Task CorrectAsync(string? rows, int start, ListColumn[] columns) =>
        AttemptAsync(() => ProposeAsync(ClassList.Corrected(rows ?? "", start, columns)));

    /// <param name="create">Gets the rows that were not left out.</param>
    public Task CreateAsync(string?[] userNames, string?[] fullNames, Func<IReadOnlyList<Pupil>, Task> create) =>
        AttemptAsync(() =>
        {
            Pupils = [.. userNames.Zip(fullNames, (user, full) => new Pupil(user?.Trim() ?? "", full?.Trim() ?? ""))];
            return create([.. Pupils.Where(pupil => pupil.UserName != "")]);
        });

    private static async Task<ClassList> ReadAsync(IFormFile file)
    {
        ClassList.RequireSize(file.FileName, file.Length);
        using var bytes = new MemoryStream();
        await file.CopyToAsync(bytes);
        return ClassList.OfFile(file.FileName, bytes.ToArray());
    }

    private async Task ProposeAsync(ClassList list)
    {
        Pupils = await propose(list);
        List = list;
    }

    private async Task AttemptAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (BadInputException refusal)
        {
            Error = refusal.Message;
            page.Response.Refuse(refusal);
        }

        Outcomes = check is null ? null : await check(Pupils);
    }
}

/// <summary>What <c>_Slips</c> draws.</summary>
/// <param name="Back">The words of the link to <paramref name="BackUrl"/>.</param>
internal sealed record PasswordSlips(IReadOnlyList<IssuedPassword> Slips, string BackUrl, string Back)
{
    public static PasswordSlips ForAdmin(IReadOnlyList<IssuedPassword> slips) =>
        new(slips, "/admin/users", "Back to the users");
}
