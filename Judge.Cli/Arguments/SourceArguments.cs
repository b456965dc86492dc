using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Worker.Languages;

namespace Judge.Cli.Arguments;

/// <summary>The SOURCE argument and <c>--language</c>, for every command that takes a program.</summary>
internal sealed class SourceArguments
{
    public Argument<string> File { get; } = new("SOURCE") { Description = "The program's source file." };

    public Option<string> Language { get; } =
        new("--language")
        {
            Description = "The language's ID. By default the file's extension decides.",
            HelpName = "ID",
        };

    public Task<(Language Language, string Text)> ReadAsync(Invocation invocation, ByteSize limit) =>
        ReadAsync(invocation, invocation.Arguments.GetRequiredValue(File), limit);

    public async Task<(Language Language, string Text)> ReadAsync(Invocation invocation, string path, ByteSize limit)
    {
        await using var file = UserFile.Open(path);
        var text = await SourceCode.ReadAsync(file, path, limit, invocation.Cancellation);
        return (Choose(invocation.Get<Toolchains>(), invocation.Arguments.GetValue(Language), path), text);
    }

    private static Language Choose(Toolchains toolchains, string? id, string path)
    {
        if ((id is null ? toolchains.Offered.ForFile(path) : toolchains.Offered.Find(id)) is { } offered)
        {
            return offered;
        }

        var extension = Path.GetExtension(path);
        if (
            toolchains.Missing.FirstOrDefault(missing =>
                id is null ? missing.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase) : missing.Id == id
            ) is
            { } absent
        )
        {
            throw new BadInputException($"{absent.Name} is not installed on this machine. {absent.Cure}");
        }

        return id is not null
            ? toolchains.Offered.Get(id)
            : throw new BadInputException(
                $"The extension of {path} names no language. Give --language with one of: "
                    + $"{string.Join(", ", toolchains.Offered.All.Select(language => language.Id))}."
            );
    }
}
