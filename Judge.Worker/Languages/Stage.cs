using Judge.Core.Text;

namespace Judge.Worker.Languages;

/// <summary>
/// A command that runs in the sandbox, and what it needs of the host. Its texts may hold placeholders.
/// </summary>
/// <param name="Expose">Patterns of the host paths that it may read.</param>
/// <param name="Environment">Each as NAME=value.</param>
/// <param name="Files">Put beside the source, or in the scratch folder when there is no source.</param>
internal sealed record Stage(
    IReadOnlyList<string> Command,
    IReadOnlyList<string> Expose,
    IReadOnlyList<string> Environment,
    IReadOnlyList<(string Name, string Text)> Files
)
{
    public static Stage Parse(YamlValue stage, IReadOnlyCollection<string> known, bool takesFiles)
    {
        stage.WithKeys(
            takesFiles ? ["command", "expose", "environment", "files"] : ["command", "expose", "environment"]
        );
        return new(
            Placeholders.CheckedList(stage["command"], known) is [_, ..] command
                ? command
                : throw stage["command"].Error("the command is empty."),
            Placeholders.CheckedList(stage.Optional("expose"), known),
            Placeholders.CheckedList(stage.Optional("environment"), known),
            [
                .. (stage.Optional("files")?.AsMap() ?? []).Select(file =>
                    (FileName(file.Key, file.Value), Placeholders.Checked(file.Value, known))
                ),
            ]
        );
    }

    public static string FileName(string name, YamlValue place) =>
        name is "" or "." or ".." || name.Contains('/', StringComparison.Ordinal)
            ? throw place.Error($"'{name}' must be a file's name, with no folder.")
            : name;

    public Stage Fill(Placeholders values) =>
        new(
            values.Fill(Command),
            values.Fill(Expose),
            values.Fill(Environment),
            [.. Files.Select(file => (file.Name, values.Fill(file.Text)))]
        );
}
