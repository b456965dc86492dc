using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Packages.Reading;
using Judge.Packages.Statements;

namespace Judge.Packages.Cms;

/// <summary>Reads one task in the <c>italy_yaml</c> format of the Contest Management System.</summary>
internal static class CmsPackage
{
    public const string File = "task.yaml";

    private const string ContestFile = "contest.yaml";

    private static readonly string[] MixedKeys = ["output_only_testcases", "output_optional_testcases"];

    private static readonly string[] KnownKeys =
    [
        "name",
        "nome_breve",
        "title",
        "nome",
        "primary_language",
        "time_limit",
        "timeout",
        "memory_limit",
        "memlimit",
        "infile",
        "outfile",
        "n_input",
        "total_value",
        "score_type",
        "score_type_parameters",
        "output_only",
        "num_processes",
        "user_io",
        "feedback_level",
        .. MixedKeys,
    ];

    public static bool Recognises(Package package) =>
        package.Has(File) || package.BrokenLinks.Contains(File) || package.Has(ContestFile);

    public static ProblemDefinition Read(ImportContext context)
    {
        if (context.Package.Has(ContestFile) && !context.Package.Has(File))
        {
            throw ImportContext.Refusal(
                ContestFile,
                $"This is a whole contest. Import each task's folder, which has a {File}, by itself."
            );
        }

        var task = YamlValue.Parse(context.Package.ReadText(File), File);
        if (Array.Find(MixedKeys, key => task.Optional(key)?.AsText() is { Length: > 0 }) is { } mixed)
        {
            throw ImportContext.Refusal(
                $"the key '{mixed}'",
                "A problem here takes either a program or outputs, not both."
            );
        }

        var name = (task.Optional("nome_breve") ?? task["name"]).AsText();
        var programs = new TaskPrograms(context, task, name);
        var problem = programs.Add(Outline(context, task, name));
        problem = AddStatements(context, task, new TaskTests(context, task, programs).Add(problem));
        ImportContext.RequireAnswerMaker(problem);
        if (task.AsMap().Select(entry => entry.Key).Except(KnownKeys).ToList() is { Count: > 0 } others)
        {
            context.LeftOut(
                $"part of {File}",
                $"These change no verdict and no score of a submission: {DefinitionRules.Some(others)}."
            );
        }

        context.LeaveOut(context.Package.Unread, WhyUnused);
        return problem;
    }

    private static ProblemDefinition Outline(ImportContext context, YamlValue task, string name)
    {
        var (time, memory, usual) = (
            task.Optional("time_limit") ?? task.Optional("timeout"),
            task.Optional("memory_limit") ?? task.Optional("memlimit"),
            new Limits()
        );
        var outputOnly = task.Optional("output_only")
            ?.AsChoice(("true", true), ("yes", true), ("false", false), ("no", false))
            ?? false;
        if (!outputOnly && (time is null || memory is null))
        {
            context.Repaired(
                "the limits",
                $"One that {File} does not state is the usual one: {usual.Time.TotalSeconds} s, {usual.Memory}."
            );
        }

        return new ProblemDefinition
        {
            Title = (task.Optional("title") ?? task.Optional("nome"))?.AsText() ?? name,
            OutputOnly = outputOnly,
            Limits = new Limits
            {
                Time = time is null || outputOnly ? usual.Time : TimeSpan.FromSeconds(time.AsNumber(0.001, 600)),
                Memory =
                    memory is null || outputOnly ? usual.Memory : ByteSize.FromMegabytes(memory.AsInteger(1, 65536)),
            },
        };
    }

    private static ProblemDefinition AddStatements(ImportContext context, YamlValue task, ProblemDefinition problem)
    {
        var (package, statements) = (context.Package, new StatementReader(context));
        var primary = TestCase.UniqueName(task.Optional("primary_language")?.AsText() ?? "it", new HashSet<string>());
        var files =
            from path in package.Under("statement").Concat(package.Under("testo")).Where(StatementReader.CanRead)
            let stem = Path.GetFileNameWithoutExtension(path)
            let language = stem is "statement" or "testo" ? primary : HumanLanguages.TagOf(stem)
            where language is not null && path.Count('/') == 1
            orderby language != primary, Path.GetExtension(path) != ".md"
            select (path, language);
        foreach (var (path, language) in files)
        {
            statements.Add(path, language);
        }

        foreach (var path in package.Under("att"))
        {
            statements.Attach(path);
        }

        return problem with
        {
            Statements = statements.Statements,
            Attachments = statements.Attachments,
        };
    }

    private static string WhyUnused(string path) =>
        path.Split('/') switch
        {
            ["check" or "cor", "checker" or "correttore" or "manager"] =>
                "A prebuilt program is never run. Its source is compiled instead.",
            ["sol", ..] => "Only solution.* and soluzione.* are known to be right, "
                + "and the format declares no result for another solution.",
            ["gen", var name] when name.StartsWith("valida", StringComparison.Ordinal) =>
                "A validator of CMS takes a file's name, where one here reads its standard input.",
            ["input" or "output", ..] => "Not among the tests that the task counts.",
            _ => "Not needed for judging.",
        };
}
