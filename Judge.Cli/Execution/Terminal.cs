using System.Text.Encodings.Web;
using System.Text.Json;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Judge.Cli.Execution;

/// <summary>
/// The three standard streams. Results go to <see cref="Out"/>; progress and errors go to <see cref="Error"/>.
/// </summary>
internal sealed record Terminal(TextReader In, TextWriter Out, TextWriter Error)
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>
    /// Replaces control characters, so that a program's or a user's text cannot move the cursor or retitle the window.
    /// </summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));

    /// <summary>A table cell. Its text is never read as markup.</summary>
    public static Text Cell(string text, Color? color = null) => new(Printable(text), new Style(color));

    public static Table NewTable(params IEnumerable<string> columns) =>
        new Table().Border(TableBorder.Simple).AddColumns([.. columns.Select(column => new TableColumn(Cell(column)))]);

    public void Say(string text) => Out.WriteLine(Printable(text));

    public void Note(string text) => Error.WriteLine(Printable(text));

    public void WriteJson<T>(T document) => Out.WriteLine(JsonSerializer.Serialize(document, JsonOptions));

    public void Fail(string message, bool asJson)
    {
        Note($"judge: {message}");
        if (asJson)
        {
            WriteJson(new { Error = message });
        }
    }

    public void Draw(IRenderable drawing)
    {
        var output = new AnsiConsoleOutput(Out);
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = output,
                Ansi = output.IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!output.IsTerminal)
        {
            console.Profile.Width = 160;
        }

        console.Write(drawing);
    }
}
