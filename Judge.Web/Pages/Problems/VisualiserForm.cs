using Judge.App.Tryouts;
using Judge.Core;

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

    /// <summary>A large text would make the page too heavy. It can be downloaded from the result.</summary>
    public static VisualiserForm Of(TryoutView run) =>
        new(
            $"{run.Row.Seed}",
            run.Row.Seed is null ? IfSmall(run.Row.Input) : "",
            run.Report.Inputs is [{ Cpu: null }] ? IfSmall(run.Row.Output ?? "") : ""
        );

    private static string IfSmall(string text) => text.Length <= Bounds.LargeRun.Bytes ? text : "";
}
