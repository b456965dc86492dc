using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Reading;

namespace Judge.Packages.Folders;

/// <summary>
/// A checker's tests as files: in the folders <c>right</c> and <c>wrong</c>, each has an <c>.in</c>, an <c>.out</c> and
/// an <c>.ans</c>.
/// </summary>
internal static class LabelledOutputs
{
    public const string Folder = "checker-tests";

    /// <summary>Null if there are none.</summary>
    public static List<CheckerTest>? Read(ImportContext context, string folder)
    {
        List<CheckerTest> tests =
        [
            .. from label in (string[])["right", "wrong"]
            from path in context.Package.Under($"{folder}/{label}").Order(NaturalOrder.Instance)
            where Path.GetExtension(path) == ".in"
            select new CheckerTest(
                context.StageTestFile(path),
                context.StageFile(Path.ChangeExtension(path, ".out")),
                context.StageTestFile(Path.ChangeExtension(path, ".ans")),
                IsRight: label == "right"
            ),
        ];
        return tests.Count > Bounds.CheckerTests
                ? throw ImportContext.Refusal(folder, $"A checker has at most {Bounds.CheckerTests} tests.")
            : tests.Count > 0 ? tests
            : null;
    }

    public static IEnumerable<ProgramFile> FilesOf(ProblemDefinition problem) =>
        from one in (problem.CheckerTests ?? []).Index()
        let stem = $"{(one.Item.IsRight ? "right" : "wrong")}/{one.Index + 1}"
        from file in (ProgramFile[])
            [
                new($"{stem}.in", one.Item.Input),
                new($"{stem}.out", one.Item.Output),
                new($"{stem}.ans", one.Item.Answer),
            ]
        select file;
}
