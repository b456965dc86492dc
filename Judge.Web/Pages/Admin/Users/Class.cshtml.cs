using Judge.App.Accounts;
using Judge.Core;
using Judge.Core.Text;
using Judge.Web.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Judge.Web.Pages.Admin.Users;

internal sealed class ClassModel(UserAdministration administration) : PageModel
{
    private static readonly ByteSize LargestFile = Bounds.ClassFile;

    public string? Text { get; private set; }

    public IReadOnlyList<Pupil> Pupils { get; private set; } = [];

    public IReadOnlyList<IssuedPassword>? Slips { get; private set; }

    public string? Error { get; private set; }

    public Task OnPostReadAsync(IFormFile? file, string? text) =>
        AttemptAsync(async () =>
        {
            Text = text;
            Pupils = await administration.ReadClassListAsync(
                file is null ? TextFile.Normalise(text ?? "") : await ReadAsync(file)
            );
        });

    public Task OnPostCreateAsync([FromForm] string?[] userName, [FromForm] string?[] fullName) =>
        AttemptAsync(async () =>
        {
            Pupils = [.. userName.Zip(fullName, (user, full) => new Pupil(user?.Trim() ?? "", full?.Trim() ?? ""))];
            Slips = await administration.AddClassAsync([.. Pupils.Where(pupil => pupil.UserName != "")]);
            this.Confirm(
                $"Created the accounts {Core.Problems.DefinitionRules.Some([.. Slips.Select(slip => slip.UserName)])}."
            );
        });

    private static async Task<string> ReadAsync(IFormFile file)
    {
        if (file.Length > LargestFile.Bytes)
        {
            throw new BadInputException(
                $"{file.FileName} has {new ByteSize(file.Length)}, and a class list may have {LargestFile}."
            );
        }

        using var bytes = new MemoryStream();
        await file.CopyToAsync(bytes);
        return bytes.ToArray() is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? throw new BadInputException(
                $"{file.FileName} is a workbook. Save it as CSV, or copy its rows and paste them here."
            )
            : TextFile.Decode(bytes.ToArray(), file.FileName);
    }

    private async Task AttemptAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (BadInputException refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, StatusCodes.Status400BadRequest);
        }
    }
}
