using Judge.App.Contests;
using Judge.App.Permissions;
using Judge.App.Uploads;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Core.Contests;
using Judge.Core.Problems;
using Judge.Data.Database;
using Judge.Packages.Sets;

namespace Judge.Cli.Importing;

/// <summary>
/// Imports the problems of a set one by one, each whatever became of the others, and then its contests.
/// </summary>
/// <param name="wanted">The value of <c>--slug</c>.</param>
internal sealed class SetImport(Invocation invocation, ProblemImport import, ProblemSet set, string? wanted)
{
    private readonly Dictionary<string, ImportedProblem> imported = [];
    private readonly List<object> problems = [],
        contests = [];

    private ExitStatus worst;

    public async Task<ExitStatus> RunAsync(List<SetMember> chosen, bool makesContests)
    {
        if (wanted is not null && !DefinitionRules.IsSlug(wanted))
        {
            throw new BadInputException($"'{wanted}' cannot be a slug. {DefinitionRules.SlugRule}");
        }

        foreach (var (index, member) in chosen.Index())
        {
            invocation.Terminal.Note($"[{index + 1}/{chosen.Count}] Importing {member.Path}…");
            problems.Add(await ImportAsync(member, SlugFor(member.Slug, isOnly: chosen.Count == 1)));
        }

        var whole = set
            .Contests.Where(contest =>
                makesContests && contest.Members.All(path => chosen.Exists(member => member.Path == path))
            )
            .ToList();
        foreach (var contest in whole)
        {
            contests.Add(await AddAsync(contest, SlugFor(contest.Slug, isOnly: whole.Count == 1)));
        }

        var refused = chosen.Select(member => member.Path).Except(imported.Keys).ToList();

        // Someone who chose some problems need not hear that the rest of the set was left out.
        var notes = set
            .Notes.Where(note =>
                chosen.Count == set.Members.Count || whole.Exists(contest => contest.File == note.Subject)
            )
            .ToList();
        invocation.Report(
            new
            {
                Problems = problems,
                Contests = contests,
                Notes = notes,
            },
            _ =>
            {
                notes.ForEach(note => Say($"{note}"));
                Say(
                    $"Imported {imported.Count} of {Format.Count(chosen.Count, "problem")}."
                        + (
                            refused.Count == 0
                                ? ""
                                : $" Refused: {DefinitionRules.Some(refused)}. Try one again with --only."
                        )
                );
            }
        );
        return worst == ExitStatus.BadInput && imported.Count > 0 ? ExitStatus.Failed : worst;
    }

    private string SlugFor(string own, bool isOnly) =>
        wanted is null ? own
        : isOnly ? wanted
        : $"{wanted}-{own}";

    private async Task<object> ImportAsync(SetMember member, string slug)
    {
        try
        {
            await import.RequireUsableAsync(slug);
            var problem = imported[member.Path] = await import.RunAsync(member, slug) with { Path = member.Path };
            if (!invocation.WantsJson)
            {
                problem.Print(invocation.Terminal, withTaken: false);
            }

            return problem;
        }
        catch (Exception error) when (SetFaults.IsOfOneProblem(error))
        {
            return Refused(member.Path, slug, error);
        }
    }

    private async Task<object> AddAsync(ContestOutline outline, string slug)
    {
        var present = outline.Members.Select(imported.GetValueOrDefault).OfType<ImportedProblem>().ToList();
        var plan = outline.ToPlan(
            slug,
            [.. present.Select(one => (one.Slug, one.Problem))],
            import.IsPublic,
            invocation.Get<TimeProvider>().GetUtcNow()
        );
        try
        {
            Publication? published = null;
            var contest = await invocation
                .Get<ContestEditor>()
                .AddAsync(
                    present.Count > 0 ? plan : throw new BadInputException("None of its problems was imported."),
                    publication =>
                    {
                        published = publication;
                        return true;
                    }
                );
            await invocation.AuditAsync($"Created the contest {contest.Slug}. {published}".TrimEnd());
            var missing = outline.Members.Except(imported.Keys).ToList();
            string?[] remarks =
            [
                missing.Count == 0
                    ? null
                    : $"It lacks {DefinitionRules.Some(missing)}, so later problems have earlier letters.",
                outline.Start is null
                    ? "Its files give no start, so it starts in a year. Set that in its Settings."
                    : null,
                import.IsPublic ? null : "Nobody can join it, and it releases no problem. Change that in its Settings.",
                published?.ToString(),
            ];
            List<string> warnings = [.. remarks.OfType<string>()];
            Say(
                $"Created the contest '{contest.Slug}', from {ContestTimes.InUtc(contest.Start)} to "
                    + $"{ContestTimes.InUtc(contest.End)}. {string.Join(' ', warnings)}".TrimEnd()
            );
            return new
            {
                Path = outline.File,
                contest.Slug,
                contest.Title,
                contest.Start,
                contest.End,
                Problems = present.Select(problem => problem.Slug),
                Warnings = warnings,
            };
        }
        catch (BadInputException error)
        {
            return Refused(outline.File, slug, error);
        }
    }

    private object Refused(string path, string slug, Exception error)
    {
        // Rows that were added before the failure must not be saved with the next problem's.
        invocation.Get<JudgeDb>().ChangeTracker.Clear();
        worst =
            error is BadInputException && worst != ExitStatus.JudgeFault ? ExitStatus.BadInput : ExitStatus.JudgeFault;
        var message = SetFaults.Explain(error);
        Say($"Refused {path}: {message}");
        return new
        {
            Path = path,
            Slug = slug,
            Error = message,
        };
    }

    private void Say(string line)
    {
        if (!invocation.WantsJson)
        {
            invocation.Terminal.Say(line);
        }
    }
}
