using Judge.Checkers;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Packages.Files;
using Judge.Packages.Folders;
using Judge.Problems;

namespace Judge.Worker.BuiltIn;

/// <summary>The built-in problems, as <c>problems.yaml</c> lists them.</summary>
public sealed record Catalogue(IReadOnlyList<CatalogueEntry> Entries)
{
    /// <summary>
    /// The files of all built-in tests. They are kept even when no row names them, because they are slow to make and
    /// 'judge grade' uses them.
    /// </summary>
    public IEnumerable<string> TestBlobs() =>
        Entries
            .SelectMany(entry => entry.Pins)
            .SelectMany(pin => new[] { pin.Test.Input, pin.Test.Answer })
            .Concat(Entries.SelectMany(entry => entry.EarlierAnswers));

    /// <param name="root">
    /// The folder that holds <c>problems.yaml</c>, <c>Problems</c> and <c>ReferenceSolutions</c>.
    /// </param>
    public static Catalogue Load(string root)
    {
        List<CatalogueEntry> entries = [];
        foreach (
            var problem in UserFile
                .ReadYaml(Path.Combine(root, "problems.yaml"))
                .WithKeys("problems")["problems"]
                .AsList()
        )
        {
            var outline = ProblemSettings.Read(problem, ["slug", "yardstick"]);
            var slug = problem["slug"].AsText();
            if (entries.Any(entry => entry.Slug == slug))
            {
                throw problem["slug"].Error($"the slug '{slug}' is used twice.");
            }

            var code = BuiltInProblem.Find(slug)
                ?? throw problem["slug"].Error($"there is no generator for '{slug}'. Add one in Problems/{slug}/.");
            entries.Add(
                new CatalogueEntry(
                    root,
                    code,
                    outline with
                    {
                        BuiltIn = slug,
                        Checker = NamedChecker(outline.Checker, problem["checker"], slug),
                    }
                )
                {
                    Yardstick = problem.Optional("yardstick") is { } yardstick ? ReadYardstick(yardstick) : null,
                }
            );
        }

        return new Catalogue(entries);
    }

    public CatalogueEntry? Find(string? slug) => Entries.FirstOrDefault(entry => entry.Slug == slug);

    private static CheckerChoice NamedChecker(CheckerChoice choice, YamlValue place, string slug) =>
        choice.Kind != CheckerKind.BuiltIn ? choice
        : SpecialChecker.Find(slug) is not null ? choice with { Name = slug }
        : throw place.Error($"there is no special checker for '{slug}'. Add one in Checkers/.");

    private static Yardstick ReadYardstick(YamlValue yardstick) =>
        new(
            yardstick.WithKeys("test", "ms")["test"].AsText(),
            TimeSpan.FromMilliseconds(yardstick["ms"].AsNumber(1, 60_000))
        );
}
