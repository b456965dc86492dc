using System.ComponentModel.DataAnnotations;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>
/// The input and the answer are bound as they were typed, since three cases differ: null is a file that the page could
/// not offer for editing, empty text is a file that was cleared, and white space alone is data.
/// </summary>
internal sealed class TestForm
{
    [DisplayFormat(ConvertEmptyStringToNull = false)]
    public string? Input { get; init; }

    [DisplayFormat(ConvertEmptyStringToNull = false)]
    public string? Answer { get; init; }

    public string? Name { get; init; }

    public string? Note { get; init; }

    public string? Sample { get; init; }

    public string[] Groups { get; init; } = [];
}
