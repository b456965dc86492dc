using System.Text;
using Judge.App.Permissions;
using Judge.App.Problems;
using Judge.App.Submissions;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Seeds;
using Judge.Core.Submissions;
using Judge.Core.Text;
using Judge.Data.Entities;
using Microsoft.EntityFrameworkCore;

namespace Judge.App.Tryouts;

/// <summary>What the visualiser is asked to draw.</summary>
/// <param name="Input">If it is not blank, it is used in place of the seed's.</param>
/// <param name="Output">Null to run the source.</param>
public sealed record DrawingRequest(
    string? Problem,
    string? Language,
    string Source,
    string? Seed,
    string Input,
    string? Output
);

/// <summary>Checks what is sent to the visualiser, and queues it as a trial run.</summary>
public sealed class DrawingIntake(TryoutIntake tryouts, DefinitionCache definitions, OfferedLanguages languages)
{
    public async Task<Tryout> DrawAsync(Visibility author, DrawingRequest request)
    {
        var userId = author.Viewer.UserId ?? throw new BadInputException("Sign in to use the visualiser.");
        var problem = await author.Problems.AsNoTracking().SingleOrDefaultAsync(row => row.Slug == request.Problem)
            ?? throw new BadInputException($"There is no problem '{request.Problem}'.");
        var definition = await definitions.OfAsync(problem);
        var hasInput = !string.IsNullOrWhiteSpace(request.Input);
        var refusal =
            !definition.HasVisualiser() ? $"{definition.Title} has no visualiser."
            : !hasInput && !definition.HasSeeds() ? "This problem has no seeds. Give an input of your own."
            : !hasInput && string.IsNullOrWhiteSpace(request.Seed) ? "Give a seed, or an input of your own."
            : request.Output is null ? null
            : !definition.ChecksOutputAlone()
                ? "This problem checks a program while it runs. Run yours to see its score."
            : string.IsNullOrWhiteSpace(request.Output) ? "Paste an output, or choose its file."
            : null;
        if (refusal is not null)
        {
            throw new BadInputException(refusal);
        }

        var run = new Tryout
        {
            Kind = TryoutKind.Drawing,
            UserId = userId,
            ProblemId = problem.Id,
            RevisionId = problem.RevisionId!.Value,
            Seed = hasInput ? null : SeedNumbers.Parse(request.Seed!),
            Files = new DrawnFiles
            {
                Input = hasInput ? TryoutIntake.AsFile(request.Input, "input", Bounds.VisualisedFile) : null,
                Output = request.Output is null
                    ? null
                    : TryoutIntake.AsFile(request.Output, "output", Bounds.VisualisedFile),
            },
            Language = languages.Find(request.Language)?.Id ?? SubmittedOutputs.Language,
        };
        if (request.Output is null)
        {
            SubmissionIntake.RequirePermitted(definition, languages.Get(request.Language).Id);
            run.Source = SourceCode.FromText(request.Source, definition.Limits.Source);
        }
        else if (
            Encoding.UTF8.GetByteCount(request.Source) <= definition.Limits.Source.Bytes
            && !TextFile.LooksBinary(request.Source)
        )
        {
            // It does not run. It is kept for the run's own page, which has the editor.
            run.Source = request.Source;
        }

        return await tryouts.QueueRunAsync(run, author.Viewer);
    }

    /// <summary>Draws another case of the author's earlier drawing, and runs nothing.</summary>
    public async Task<Tryout> RedrawAsync(Visibility author, string? earlierId, string? wantedCase)
    {
        var id = long.TryParse(earlierId, out var number) ? number : 0;
        var run = await author
            .Tryouts.AsNoTracking()
            .Include(row => row.Files)
            .SingleOrDefaultAsync(row =>
                row.Id == id
                && row.UserId == author.Viewer.UserId
                && row.Kind == TryoutKind.Drawing
                && row.Status == JobStatus.Done
                && row.Files!.Output != null
            )
            ?? throw new BadInputException("That output is no longer kept. Draw it again.");
        return await tryouts.QueueRunAsync(
            new Tryout
            {
                Kind = run.Kind,
                UserId = run.UserId,
                ProblemId = run.ProblemId,
                RevisionId = run.RevisionId,
                Language = run.Language,
                Source = run.Source,
                Seed = run.Seed,
                Files = new DrawnFiles { Input = run.Files!.Input, Output = run.Files.Output },

                // The worker takes the run's time and memory from it.
                ReportJson = run.ReportJson,
                Case =
                    int.TryParse(wantedCase, out var wanted) && wanted >= 1
                        ? wanted
                        : throw new BadInputException("A case is a whole number from 1."),
            },
            author.Viewer
        );
    }
}
