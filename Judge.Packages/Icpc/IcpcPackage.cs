using Judge.Core;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Icpc;

/// <summary>
/// Reads the ICPC (Kattis) problem package format: legacy, 2025-09 and its drafts, with DOMjudge's additions and ours.
/// </summary>
internal static class IcpcPackage
{
    public static bool Recognises(Package package) =>
        package.Has(Manifest.File)
        || package.BrokenLinks.Contains(Manifest.File)
        || package.Has(Manifest.IniFile)
        || package.Under(TestFolder.Secret).Any(path => path.EndsWith(".ans", StringComparison.Ordinal));

    public static ProblemDefinition Read(ImportContext context)
    {
        var contents = new Contents(context);
        var (manifest, extras) = (new Manifest(contents), Extras.Read(contents));
        var (samples, secret) = TestFolder.Read(contents, manifest);
        var programs = new JuryFolders(contents, manifest, extras);
        var problem = programs.AddChecking(Outline(context, manifest, extras));
        var scoring = ScoringOf(context, manifest, samples, secret, programs);
        var tests = new TestList(
            contents,
            manifest,
            extras,
            problem with
            {
                Objective = extras.Objective ?? scoring.Objective,
            }
        );
        problem = tests.Add(samples, scoring);
        problem = programs.AddScorer(
            programs.AddOurOwn(programs.AddGenerators(programs.AddValidators(problem))),
            extras.ScoreTree ?? scoring.Tree
        );
        var included = new IncludedFiles(contents, extras);
        problem = included.Add(problem);
        var submissions = new SubmissionsFolder(contents, manifest, extras, programs, problem);
        problem = included.NameSubmissions(problem with { JurySolutions = submissions.Read() });
        ImportContext.RequireAnswerMaker(problem);
        problem = WithTime(context, manifest, problem, submissions.Timed(tests.NamesByStem));
        problem = new StatementFolder(contents, manifest, extras).Add(problem);
        contents.ReportTheRest();
        return WithTerms(context, problem, extras.ContestTerms);
    }

    private static ProblemDefinition Outline(ImportContext context, Manifest manifest, Extras extras)
    {
        return new ProblemDefinition
        {
            Title = "",
            Origin = manifest.Origin(),
            Tags = Manifest.Words(manifest["keywords"]),
            Limits = extras.Exact(manifest.Limits()),
            Macros = extras.Macros,
            ScoreDecimals = extras.ScoreDecimals,

            // The format's limit holds for every language. An export of ours says what its problem had.
            TimeFactors = extras.IsPresent ? extras.SortedTimeFactors() : TimeFactors.None,
            Passes = manifest.Passes,
            OutputOnly = manifest.IsOutputOnly,
            InputFile = extras.InputFile,
            OutputFile = extras.OutputFile,
            Languages = LanguagesOf(context, Manifest.Words(manifest["languages"]), extras),
        };
    }

    private static List<string> LanguagesOf(ImportContext context, IReadOnlyList<string> codes, Extras extras)
    {
        if (codes is [] or ["all"] || extras.Languages is [])
        {
            return [];
        }

        var known = extras.Languages is null ? context.Languages.All : context.Languages.WithVersions;
        List<PackageLanguage> languages =
        [
            .. codes
                .Distinct()
                .SelectMany(code => known.Where(language => language.Icpc.Code == Manifest.BaseCode(code)))
                .Where(language => extras.Languages?.Contains(language.Id) != false)
                .Distinct(),
        ];
        if (
            codes.Select(Manifest.BaseCode).Except(languages.Select(language => language.Icpc.Code)).ToList() is
            { Count: > 0 } others
        )
        {
            context.LeftOut("the key 'languages'", $"This judge does not run: {DefinitionRules.Some(others)}.");
        }

        return languages.Count > 0
            ? languages.ConvertAll(language => language.Id)
            : throw ImportContext.Refusal(
                Manifest.File,
                $"It permits only languages that this judge does not run: {DefinitionRules.Some(codes)}."
            );
    }

    private static Scoring ScoringOf(
        ImportContext context,
        Manifest manifest,
        TestFolder samples,
        TestFolder secret,
        JuryFolders programs
    )
    {
        if (secret.AllTests().Count == 0)
        {
            context.Repaired(secret.Path, "It has no test, so the samples alone are judged.");
            return samples.AllTests() is { Count: > 0 } shown
                ? new Scoring([new Subtask(secret.Path, shown, GroupRule.AllOrNothing, 100)])
                : throw ImportContext.Refusal(
                    context.Package.Name,
                    "It is laid out as an ICPC package, but has no test. "
                        + "Tests go in data/secret/, named like 1.in and 1.ans."
                );
        }

        // Packages that were written to a draft, or brought up to date by hand, use either version's keys under either
        // name.
        var isModern =
            secret.AllFolders.Any(folder => folder.Sets(ModernScoring.Keys))
            || !(
                manifest.IsLegacy
                || secret.AllFolders.Any(folder => folder.Settings.Find(LegacySettings.Keys) is not null)
            );
        if (
            isModern
            && secret.AllFolders.FirstOrDefault(folder =>
                folder.Sets(["grading", "grader_flags", "accept_score", "reject_score"])
            )
                is { } mixed
        )
        {
            throw ImportContext.Refusal(
                mixed.Path,
                "Its settings are the legacy format's, and other settings in the package are of 2025-09. Keep to one."
            );
        }

        if (
            !manifest.IsScoring
            && secret.AllFolders.FirstOrDefault(folder => folder.Sets([.. ModernScoring.Keys, "accept_score"]))
                is { } scored
        )
        {
            context.LeftOut(
                $"the points of {scored.Path}",
                $"{Manifest.File} does not give the type 'scoring', so a submission must pass every test."
            );
        }

        return !manifest.IsScoring ? Scoring.PassFail(samples, secret)
            : isModern ? new ModernScoring(context, programs.GivesScores).Read(secret)
            : new LegacyScoring(context, programs.WritesScores, programs.WritesMultipliers).Read(
                samples,
                secret,
                manifest.Minimises
            );
    }

    private static ProblemDefinition WithTime(
        ImportContext context,
        Manifest manifest,
        ProblemDefinition problem,
        IReadOnlyList<TimedSolution> timed
    )
    {
        if (manifest.Time() is { } time)
        {
            return problem with { Limits = problem.Limits with { Time = time } };
        }

        if (problem.Reference is null && !problem.OutputOnly)
        {
            context.Repaired(
                "the time limit",
                "The package states none, and has no accepted solution that runs here to derive one from. "
                    + $"It is {problem.Limits.Time.TotalSeconds} s."
            );
        }

        return problem.Reference is null || problem.OutputOnly
            ? problem
            : problem with
            {
                TimeRule = manifest.TimeRule() with { Solutions = manifest.IsLegacy ? null : timed },
            };
    }

    private static ProblemDefinition WithTerms(ImportContext context, ProblemDefinition problem, ContestTerms? terms)
    {
        if (
            new[] { terms?.ProvisionalTests, terms?.ProvisionalCases, terms?.MaxSubmissions }.Any(count =>
                count is < 1 or > ContestTerms.Largest
            )
        )
        {
            throw new BadInputException($"{Extras.File}: each of 'contestTerms' is from 1 to {ContestTerms.Largest}.");
        }

        if (terms?.FinalTests is < 1 or > Bounds.FinalTests)
        {
            throw new BadInputException($"{Extras.File}: 'finalTests' is from 1 to {Bounds.FinalTests}.");
        }

        if (
            terms?.ProvisionalCases is not null
            && problem.Checker is not ({ Kind: CheckerKind.BuiltIn } or { Program.IsKitClass: true })
        )
        {
            context.LeftOut(
                "the provisional cases",
                "Only a checker of the kit scores the cases of a test one by one."
            );
            terms = terms with { ProvisionalCases = null };
        }

        return terms is null ? problem : problem with { ContestTerms = terms };
    }
}
