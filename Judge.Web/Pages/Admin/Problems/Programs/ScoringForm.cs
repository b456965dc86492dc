using Judge.Core;
using Judge.Core.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Judge.Web.Pages.Admin.Problems.Programs;

/// <summary>Whether a problem has raw values, and how they become points.</summary>
internal sealed class ScoringForm
{
    private static readonly (Objective Objective, string Words)[] Objectives =
    [
        (new(Better.Higher, ObjectivePoints.Relative, ""), "A raw value, relative to the highest"),
        (new(Better.Lower, ObjectivePoints.Relative, ""), "A raw value, relative to the lowest"),
        (new(Better.Higher, ObjectivePoints.Fraction, ""), "A raw value from 0 to 1, as a part of the points"),
    ];

    public static IEnumerable<(string Value, string Words)> Options =>
        Objectives.Select(one => (ValueOf(one.Objective), one.Words)).Prepend(("", "Verdicts and partial credit"));

    /// <summary>One of the values of <see cref="Options"/>.</summary>
    public string? Scoring { get; init; }

    public string? Label { get; init; }

    [FromForm(Name = "record")]
    public string? JuryValue { get; init; }

    public static string ValueOf(Objective? objective) =>
        objective is null ? ""
        : objective.Points == ObjectivePoints.Relative ? $"{objective.Better}"
        : $"{objective.Points}";

    public Objective? ToObjective(Objective? stored)
    {
        if (Scoring is null)
        {
            return null;
        }

        var chosen = Array.Find(Objectives, one => ValueOf(one.Objective) == Scoring).Objective
            ?? throw new BadInputException("Choose how points are given.");
        return chosen with
        {
            Label = Label?.Trim() ?? "value",
            Reference = JuryValue is null
                ? null
                : TypedNumber.Parse(JuryValue, "The jury's value", -1e18, 1e18, stored?.Reference),
        };
    }
}
