using Judge.Core.Languages;

namespace Judge.Core.Tests.Editing;

internal static class Offered
{
    public static OfferedLanguages Languages { get; } =
        new([Language("c", ".c"), Language("python", ".py"), Language("pypy", ".py")]);

    private static Language Language(string id, string extension) => new(id, id, "1", [extension], "", 1, default);
}
