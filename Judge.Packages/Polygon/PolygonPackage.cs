using System.Xml.Linq;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Packages.Files;
using Judge.Packages.Reading;

namespace Judge.Packages.Polygon;

/// <summary>
/// Reads a package of Codeforces' Polygon: a full one, or a standard one whose tests are still to be generated.
/// </summary>
internal static class PolygonPackage
{
    private const string ContestFile = "contest.xml";

    public static bool Recognises(Package package) =>
        package.Has(Descriptor.File) || package.BrokenLinks.Contains(Descriptor.File) || package.Has(ContestFile);

    public static ProblemDefinition Read(ImportContext context)
    {
        if (context.Package.Has(ContestFile) && !context.Package.Has(Descriptor.File))
        {
            throw ImportContext.Refusal(
                ContestFile,
                "This is a whole contest. Import each folder under problems/ by itself."
            );
        }

        var root = Descriptor.Load(context.Package);
        var judging = root.Child("judging");
        RefuseWhatCannotBeJudged(root, judging);
        var testset = ChooseTestset(context, judging);
        var assets = new Assets(context, root);
        var problem = assets.AddPrograms(
            new ProblemDefinition
            {
                Title = root.Optional("short-name") ?? Path.GetFileNameWithoutExtension(context.Package.Name),
                Tags = [.. root.All("tags/tag").Select(tag => tag.Optional("value")).OfType<string>().Distinct()],
                Limits = new Limits
                {
                    Time = TimeSpan.FromMilliseconds(testset.Child("time-limit").Number(1, 600_000)),
                    Memory = new ByteSize((long)testset.Child("memory-limit").Number(1 << 20, 64L << 30)),
                },
                InputFile = judging.Optional("input-file") is var input and not "stdin" ? input : null,
                OutputFile = judging.Optional("output-file") is var output and not "stdout" ? output : null,
            }
        );
        problem = new Testset(context, testset, assets).Add(
            problem,
            percent: judging.Optional("treat-points-from-checker-as-percent") == "true"
        );
        problem = new PolygonStatements(context, root).Add(problem with { JurySolutions = assets.Solutions() });
        ImportContext.RequireAnswerMaker(problem);
        context.LeaveOut(context.Package.Unread, WhyUnused);
        return problem;
    }

    private static void RefuseWhatCannotBeJudged(XElement root, XElement judging)
    {
        if (
            judging.Optional("run-count") is not (null or "1")
            || root.All("tags/tag").Any(tag => tag.Optional("value") == "run-twice")
        )
        {
            throw ImportContext.Refusal(
                "a run-twice problem",
                "Polygon's way of running a submission twice on each test is not judged here."
            );
        }

        if (
            root.Elements("assets")
                .Elements()
                .FirstOrDefault(asset =>
                    asset.Name.LocalName
                        is not ("checker" or "interactor" or "validator" or "validators" or "solutions")
                    && asset.HasElements
                ) is
            { } other
        )
        {
            throw ImportContext.Refusal(
                $"the asset <{other.Name}>",
                "Only a checker, an interactor, validators and solutions are run here."
            );
        }
    }

    private static XElement ChooseTestset(ImportContext context, XElement judging)
    {
        List<XElement> all = [.. judging.Elements("testset")];
        var chosen = all.Find(testset => testset.Optional("name") == "tests")
            ?? (all is [var only] ? only : throw judging.Error("<judging> has no testset named 'tests'."));
        foreach (var other in all.Where(testset => testset != chosen))
        {
            var name = other.Optional("name");
            if (name != "pretests" && other.All("tests/test").Any(test => test.Points() > 0))
            {
                throw ImportContext.Refusal(
                    $"the testset '{name}'",
                    "It carries points, and only the testset 'tests' is judged. Move its tests there, as a group."
                );
            }

            context.LeftOut($"the testset '{name}'", "Every submission is judged on the testset 'tests'.");
        }

        return chosen;
    }

    private static string WhyUnused(string path) =>
        path.Split('/') switch
        {
            _ when Path.GetExtension(path) is ".exe" or ".jar" => "Prebuilt programs are never run.",
            [var name] when Path.GetFileNameWithoutExtension(name) == "check" => "A copy of the checker.",
            ["files", "tests", ..] or ["stresses", ..] => "These test the jury's programs, and judge no submission.",
            ["statements" or "statement-sections", ..] => "Another form of the statement.",
            _ when Path.GetExtension(path) is ".sh" or ".bat" =>
                "Polygon's scripts are not run: the judge makes the tests by itself.",
            _ => "Not needed for judging.",
        };
}
