using Judge.Core;
using Judge.Core.Problems;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>
/// One problem of the form. An empty term stands for the problem's own default, and "off" for no limit.
/// </summary>
internal sealed class ProblemRow
{
    public string? Slug { get; set; }

    public string? Tests { get; set; }

    public string? Cases { get; set; }

    public string? Cap { get; set; }

    public string? Final { get; set; }

    public static ProblemRow Of(string slug, ContestTerms terms, ContestTerms defaults) =>
        new()
        {
            Slug = slug,
            Tests = Show(terms.ProvisionalTests, defaults.ProvisionalTests),
            Cases = Show(terms.ProvisionalCases, defaults.ProvisionalCases),
            Cap = Show(terms.MaxSubmissions, defaults.MaxSubmissions),
            Final = Show(terms.FinalTests, defaults.FinalTests),
        };

    public ContestTerms ToTerms(ContestTerms defaults) =>
        new()
        {
            ProvisionalTests = Read(Tests, defaults.ProvisionalTests),
            ProvisionalCases = Read(Cases, defaults.ProvisionalCases),
            MaxSubmissions = Read(Cap, defaults.MaxSubmissions),
            FinalTests = Read(Final, defaults.FinalTests, Bounds.FinalTests),
        };

    private static string? Show(int? value, int? usual) =>
        value == usual ? null : value?.ToString() ?? ContestTerms.Off;

    private int? Read(string? text, int? usual, int most = ContestTerms.Largest) =>
        string.IsNullOrWhiteSpace(text) ? usual
        : text.Trim().Equals(ContestTerms.Off, StringComparison.OrdinalIgnoreCase) ? null
        : int.TryParse(text, out var number) && number >= 1 && number <= most ? number
        : throw new BadInputException(
            $"'{text}' in the row of {Slug} must be a whole number from 1 to {most:N0}, or the word {ContestTerms.Off}."
        );
}
