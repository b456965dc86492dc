namespace Judge.Checkers;

/// <summary>
/// The checker of one built-in problem. It is found by its class name: <c>BridgesChecker</c> checks <c>bridges</c>.
/// </summary>
public abstract class SpecialChecker : Checker
{
    public static IReadOnlyList<SpecialChecker> All { get; } =
    [
        .. typeof(SpecialChecker)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(SpecialChecker)) && !type.IsAbstract)
            .Select(type => (SpecialChecker)Activator.CreateInstance(type, nonPublic: true)!)
            .OrderBy(checker => checker.Slug, StringComparer.Ordinal),
    ];

    public string Slug => GetType().Name[..^nameof(Checker).Length].ToLowerInvariant();

    public static SpecialChecker? Find(string slug) => All.FirstOrDefault(checker => checker.Slug == slug);
}
