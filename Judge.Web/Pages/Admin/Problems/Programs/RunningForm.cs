using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>How a submission gets its input and gives its output.</summary>
internal enum InputOutputMode
{
    Streams,
    Files,
    Outputs,
}

/// <summary>How a submission is run.</summary>
internal sealed class RunningForm
{
    public static readonly (string Value, string Words)[] Modes =
    [
        ($"{InputOutputMode.Streams}", "A program, with standard streams"),
        ($"{InputOutputMode.Files}", "A program, with named files"),
        ($"{InputOutputMode.Outputs}", "Outputs, for public inputs"),
    ];

    [FromForm(Name = "way"), BindRequired]
    public InputOutputMode Mode { get; init; }

    public string? Passes { get; init; }

    [FromForm(Name = "jury-time")]
    public string? JuryTime { get; init; }

    [FromForm(Name = "input-file")]
    public string? InputFile { get; init; }

    [FromForm(Name = "output-file")]
    public string? OutputFile { get; init; }

    public string[] Languages { get; init; } = [];

    public static InputOutputMode ModeOf(ProblemDefinition problem) =>
        problem.OutputOnly ? InputOutputMode.Outputs
        : (problem.InputFile ?? problem.OutputFile) is null ? InputOutputMode.Streams
        : InputOutputMode.Files;

    public ProblemDefinition ApplyTo(ProblemDefinition problem, OfferedLanguages offered)
    {
        var passes = (int)TypedNumber.Parse(Passes, "The number of passes", 1, Bounds.Passes);
        var juryTime = TypedNumber.Seconds(
            JuryTime,
            "The time limit of the jury's programs",
            1,
            600,
            problem.Limits.JuryTime
        );
        return problem.PermitLanguages(Languages, offered) with
        {
            OutputOnly = Mode == InputOutputMode.Outputs,
            InputFile = Mode == InputOutputMode.Files ? InputFile?.Trim() : null,
            OutputFile = Mode == InputOutputMode.Files ? OutputFile?.Trim() : null,
            Passes = passes > 1 ? passes : null,
            Limits = problem.Limits with { JuryTime = juryTime },
        };
    }
}
