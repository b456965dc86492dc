using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Authoring;

/// <param name="Definition">What the viewer's copy would start with.</param>
/// <param name="IsWhole">False if it lacks the hidden tests and the jury's programs.</param>
public sealed record CopyOffer(Problem Original, ProblemDefinition Definition, bool IsWhole);

/// <summary>
/// Copies a published problem into a draft of the viewer's own. Its hidden parts come along only if they are no secret
/// from the viewer: they edit it, its authors allow that, or it is a built-in problem just as it is shipped.
/// </summary>
public sealed class ProblemCopier(
    Visibility visibility,
    DefinitionCache definitions,
    ShippedProblems shipped,
    ProblemCreator creator
)
{
    /// <summary>Null when the problem is hidden from the viewer or does not exist.</summary>
    /// <exception cref="BadInputException">A contest keeps a part of it from the viewer for now.</exception>
    public async Task<CopyOffer?> OfferAsync(string? slug)
    {
        if (
            await visibility.AssignableProblems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == slug)
            is not { } problem
        )
        {
            return null;
        }

        var definition = await definitions.OfAsync(problem);
        if (visibility.Viewer.CanEdit(problem) || shipped.Find(problem.Slug)?.ToJson() == definition.ToJson())
        {
            return new(problem, definition, IsWhole: true);
        }

        return await visibility.Editorials.AnyAsync(row => row.Id == problem.Id)
            ? new(problem, problem.IsCopiedWhole ? definition : PublicPartOf(definition), problem.IsCopiedWhole)
            : throw new BadInputException(
                $"{problem.Title} is set in a contest or homework that is not over. You can copy it after the end."
            );
    }

    public Task<DraftState> CopyAsync(CopyOffer offer, string slug, string title) =>
        creator.CreateAsync(
            slug,
            offer.Definition with
            {
                Title = title,
            },
            visibility.Viewer.UserId!.Value,
            $"Created the problem as a copy of {offer.Original.Slug}."
        );

    // It lists what is kept, so that a field that is added to problems later is left out until someone decides on it.
    private static ProblemDefinition PublicPartOf(ProblemDefinition problem) =>
        new()
        {
            Title = problem.Title,
            Origin = problem.Origin,
            Tags = problem.Tags,
            Statements = problem.Statements,
            Editorial = problem.Editorial,
            Attachments = problem.Attachments,
            Limits = problem.Limits,
            TimeFactors = problem.TimeFactors,
            InputFile = problem.InputFile,
            OutputFile = problem.OutputFile,
            Languages = problem.Languages,
            Checker = problem.Checker.Kind is CheckerKind.Uploaded or CheckerKind.BuiltIn
                ? new()
                : problem.Checker with
                {
                    Program = null,
                    Arguments = [],
                },
            Tests =
            [
                .. from test in problem.Samples
                where problem.Interactor is null
                select new TestCase(test.Name, test.ShownInput ?? test.Input, test.ShownAnswer ?? test.Answer)
                {
                    IsSample = true,
                },
            ],
        };
}
