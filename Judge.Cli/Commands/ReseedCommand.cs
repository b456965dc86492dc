using System.CommandLine;
using Judge.App.Authoring;
using Judge.App.Seeds;
using Judge.Cli.Arguments;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Worker.BuiltIn;
using Judge.Worker.Seeds;

namespace Judge.Cli.Commands;

internal static class ReseedCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("PROBLEM") { Description = "A problem's slug." };
        return Invocation.Bind(
            new Command("reseed", "Publish a revision whose generated tests come from new secret seeds.") { name },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync();
                var slug = invocation.Arguments.GetRequiredValue(name);

                // A built-in problem has no row until the server first starts.
                await invocation.Get<CatalogueInstaller>().InstallAsync();
                if (await invocation.Get<DraftEditor>().FindAsync(slug) is not { } draft)
                {
                    await ProblemArgument.FindBySlugAsync(invocation, slug);
                    throw new BadInputException(
                        $"Secret tests belong to a site, so {slug} must be imported first, and named by its slug."
                    );
                }

                var (reseeding, progress) = (invocation.Get<Reseeding>(), new ProgressNote(terminal));
                var (state, before) = (Reseeding.Begin(draft, authorId: null), await reseeding.ReadAsync(draft));
                if (before.Contests.Count > 0)
                {
                    terminal.Note(
                        $"This can change the standings of: {DefinitionRules.Some(before.Contests)}. "
                            + "Until the command ends, Ctrl+C leaves everything as it is."
                    );
                }

                while (!state.IsChecked)
                {
                    state = await invocation
                        .Get<Reseeder>()
                        .StepAsync(state, draft.Published!, invocation.Cancellation);
                    progress.Say($"{state.Doing}: {100 * state.Progress:0}%…");
                }

                var total = state.Problem!.Tests.Count;
                state = await reseeding.PublishAsync(draft.Problem.Id, state);
                await invocation.AuditAsync($"Reseeded {slug}, as revision {state.Published}.");
                List<string> notes = [.. state.Notes];
                if (before.Submissions > 0)
                {
                    notes.Add($"The server judges its {Format.Count(before.Submissions, "submission")} again.");
                }

                invocation.Report(
                    new
                    {
                        Problem = slug,
                        Revision = state.Published,
                        Tests = state.Changed,
                        AllTests = total,
                        Notes = notes,
                    },
                    _ =>
                        terminal.Say(
                            string.Join(
                                '\n',
                                [
                                    $"Published revision {state.Published} of {slug}. "
                                        + $"{state.Changed} of its {total} tests are new.",
                                    .. notes,
                                ]
                            )
                        )
                );
                return ExitStatus.Success;
            }
        );
    }
}
