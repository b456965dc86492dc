using System.CommandLine;
using Judge.App.Accounts.ClassLists;
using Judge.App.Classes;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;

namespace Judge.Cli.Commands;

internal static class ClassCommand
{
    public static Command Create(Terminal terminal) => new("class", "Manage classes.") { Add(terminal) };

    private static Command Add(Terminal terminal)
    {
        var slug = new Argument<string>("SLUG") { Description = "The new class's name in addresses." };
        var path = new Argument<string>("FILE") { Description = "Its pupils, one on each row, in CSV or XLSX." };
        var teacher = new Option<string>("--teacher")
        {
            Description = "The teacher who owns it. Without one, only admins manage it.",
            HelpName = "NAME",
        };
        var title = new Option<string>("--title") { Description = "By default the slug.", HelpName = "TEXT" };
        return Invocation.Bind(
            new Command("add", "Create a class from a list, with an account for each new pupil.")
            {
                slug,
                path,
                teacher,
                title,
            },
            terminal,
            async invocation =>
            {
                var arguments = invocation.Arguments;
                var (name, list) = (arguments.GetRequiredValue(slug), await ReadAsync(arguments.GetRequiredValue(path)));
                await invocation.OpenDatabaseAsync();
                var pupils = await invocation
                    .Get<ClassImport>()
                    .AddClassAsync(name, arguments.GetValue(title), arguments.GetValue(teacher), list);
                await invocation.AuditAsync(
                    $"Created the class {name} with {DefinitionRules.Some(pupils.ConvertAll(pupil => pupil.Name))}."
                );
                foreach (var note in list.Notes)
                {
                    terminal.Note(note);
                }

                if (!list.IsSure)
                {
                    terminal.Note("The list has no header that names its columns, so they were guessed. Check the names.");
                }

                invocation.Report(new { Slug = name, Pupils = pupils }, _ => Print(terminal, name, pupils));
                return ExitStatus.Success;
            }
        );
    }

    /// <summary>Reads no further than the limit, because the file may be a pipe or a device with no end.</summary>
    private static async Task<ClassList> ReadAsync(string path)
    {
        await using var file = UserFile.Open(path);
        ClassList.RequireSize(path, file.CanSeek ? file.Length : 0);
        var bytes = new byte[Bounds.ClassFile.Bytes + 1];
        var count = await file.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false);
        return ClassList.OfFile(path, bytes[..count]);
    }

    private static void Print(Terminal terminal, string slug, List<ImportedPupil> pupils)
    {
        const string kept = "(has an account)";
        var width = pupils.Max(pupil => pupil.Name.Length);
        terminal.Say($"Created the class {slug}. Its page is /admin/classes/{slug}.");
        foreach (var pupil in pupils)
        {
            var password = (pupil.Password ?? kept).PadRight(kept.Length);
            terminal.Say($"{pupil.Name.PadRight(width)}  {password}  {pupil.FullName}".TrimEnd());
        }

        if (pupils.Exists(pupil => pupil.Password is not null))
        {
            terminal.Say("Keep these passwords. Nothing can show them again.");
        }
    }
}
