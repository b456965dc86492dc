using System.Reflection;
using Xunit.Abstractions;

namespace Judge.Tests;

/// <summary>
/// Starts the named collections first, and then the classes that have slow tests. The tests of a collection run one
/// after another, so a long one that started late would run on alone. xUnit's own order is random.
/// </summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections
            .OrderByDescending(collection => collection.CollectionDefinition is not null)
            .ThenByDescending(HasSlowTests);

    // The name of a class's own collection ends with the name of the class.
    private static bool HasSlowTests(ITestCollection collection) =>
        typeof(LongestFirst).Assembly.GetType(collection.DisplayName.Split(' ')[^1]) is { } type
        && (IsSlow(type) || type.GetMethods().Any(IsSlow));

    private static bool IsSlow(MemberInfo member) =>
        member.CustomAttributes.Any(attribute =>
            attribute.AttributeType == typeof(TraitAttribute)
            && attribute.ConstructorArguments is [_, { Value: "Slow" }]
        );
}
