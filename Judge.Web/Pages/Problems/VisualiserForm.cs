using Judge.App.Tryouts;

namespace Judge.Web.Pages.Problems;

/// <summary>The visualiser's part of the editor's form, as a page shows it.</summary>
internal sealed record VisualiserForm(string Seed = "1", string Input = "", string Output = "")
{
    /// <summary>Each is a text area, and has a file field whose name adds <see cref="FileSuffix"/>.</summary>
    public const string InputField = "drawn-input",
        OutputField = "drawn-output",
        FileSuffix = "-file";

    /// <summary>The values of the button <c>run</c>.</summary>
    public const string RunAndDraw = "draw-program",
        DrawOutput = "draw-output",
        DrawCase = "draw-case";

    public static VisualiserForm Of(PostedSolution form) =>
        new(form["seed"] ?? "", form[InputField] ?? "", form[OutputField] ?? "");

    /// <summary>
    /// A text of which the report has only the start is left out. The result offers it as a download.
    /// </summary>
    public static VisualiserForm Of(TryoutView run) =>
        new(
            $"{run.Row.Seed}",
            run is { Row.Seed: null, Report.Inputs: [{ Input: { IsCut: false } input }] } ? input.Text : "",
            run.Report.Inputs is [{ Cpu: null, Output: { IsCut: false } output }] ? output.Text : ""
        );
}
