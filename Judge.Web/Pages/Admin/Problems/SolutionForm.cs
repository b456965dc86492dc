using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Problems;
using Judge.Core.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class SolutionForm
{
    /// <summary>If one was chosen, it is used in place of <see cref="Source"/>.</summary>
    public IFormFile? File { get; init; }

    public string? Source { get; init; }

    public string? Name { get; init; }

    public string? Language { get; init; }

    [BindRequired]
    public Verdict Verdict { get; init; }

    public string? Score { get; init; }

    public async Task<SolutionInput> ReadAsync()
    {
        await using var content = File?.OpenReadStream();
        var source = content is null
            ? SourceCode.FromText(Source, Bounds.JurySource)
            : await SourceCode.ReadAsync(content, File!.FileName, Bounds.JurySource);
        var expected = new Expectation(
            Verdict,
            Score is null ? null : TypedNumber.Parse(Score, "The expected score", 0, Bounds.GroupPoints)
        );
        return new SolutionInput(Name?.Trim(), File?.FileName, Language, source, expected);
    }
}
