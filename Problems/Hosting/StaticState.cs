using System.Collections;
using System.Reflection;

namespace Judge.Problems.Hosting;

/// <summary>
/// Tells whether a program's static fields are still as they were at its start. Each call gets a new object, so only
/// they could carry something from one test to the next.
/// </summary>
internal sealed class StaticState
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The kit's own classes whose static fields hold objects that never change.</summary>
    private static readonly string[] Trusted =
    [
        "Judge.Checkers.CheckResult",
        "Judge.Checkers.SpecialChecker",
        "Judge.Checkers.Standard.NumericComparison",
        "Judge.Problems.Kit.Svg",
    ];

    private readonly bool canBeWatched;
    private readonly List<(Array Now, Array AtStart)> arrays = [];

    public StaticState(Assembly program)
    {
        // The compiler's own classes, whose names start with a bracket, only cache lambdas and constants.
        var fields = program
            .GetTypes()
            .Where(type => !type.Name.StartsWith('<') && !Trusted.Contains(type.FullName))
            .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
            .Where(field => !field.IsLiteral && !(field.IsInitOnly && IsPlainValue(field.FieldType)))
            .ToList();
        canBeWatched = fields.TrueForAll(field =>
            field is { IsInitOnly: true, DeclaringType.ContainsGenericParameters: false, FieldType.IsSZArray: true }
            && IsPlainValue(field.FieldType.GetElementType()!)
        );
        if (canBeWatched)
        {
            arrays.AddRange(
                fields.Select(field => field.GetValue(null)).OfType<Array>().Select(now => (now, (Array)now.Clone()))
            );
        }
    }

    public bool IsUnchanged() =>
        canBeWatched
        && arrays.TrueForAll(array =>
            StructuralComparisons.StructuralEqualityComparer.Equals(array.Now, array.AtStart)
        );

    /// <summary>Whether a value of this type refers to nothing that can change.</summary>
    private static bool IsPlainValue(Type type) =>
        type.IsPrimitive
        || type == typeof(string)
        || (
            type.IsValueType && type.GetFields(Declared | BindingFlags.Instance).All(one => IsPlainValue(one.FieldType))
        );
}
