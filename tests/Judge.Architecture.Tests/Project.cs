using System.Collections.Concurrent;
using Mono.Cecil;

namespace Judge.Architecture.Tests;

/// <param name="From">A top-level type. Its nested types, lambdas and async methods count as part of it.</param>
/// <param name="Member">The name of the method or field that is used, if any.</param>
internal sealed record Use(TypeDefinition From, TypeReference To, string? Member = null)
{
    public override string ToString() => $"{From.FullName} uses {To.FullName}{(Member is null ? "" : $".{Member}")}";
}

/// <summary>A compiled project, with every use that its code makes of a type. Razor views are compiled too.</summary>
internal sealed class Project
{
    private static readonly ConcurrentDictionary<string, Project> Loaded = [];

    private Project(string path)
    {
        Module = ModuleDefinition.ReadModule(path);
        Uses = [.. Module.Types.SelectMany(type => UsesIn(type, type)).DistinctBy(use => $"{use}")];
    }

    public ModuleDefinition Module { get; }

    public string Name => Module.Assembly.Name.Name;

    public IReadOnlyList<Use> Uses { get; }

    public static Project Named(string name) =>
        Loaded.GetOrAdd(name, _ => new Project(Path.Join(AppContext.BaseDirectory, $"{name}.dll")));

    /// <summary>
    /// The top-level types that a type is made of: a list of judgings gives the list and the judging.
    /// </summary>
    public static IEnumerable<TypeReference> PartsOf(TypeReference? type) =>
        type switch
        {
            null or GenericParameter or FunctionPointerType => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(PartsOf),
            TypeSpecification wrapped => PartsOf(wrapped.ElementType),
            { DeclaringType: { } outer } => PartsOf(outer),
            _ => [type],
        };

    public static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<Use> UsesIn(TypeDefinition type, TypeDefinition owner)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        var operands = bodies.SelectMany(body => body.Instructions).Select(step => step.Operand).ToList();
        IEnumerable<TypeReference?> named =
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(SignatureOf),
            .. type
                .CustomAttributes.Concat(type.Methods.SelectMany(method => method.CustomAttributes))
                .Select(attribute => attribute.AttributeType),
            .. bodies.SelectMany(body => body.Variables).Select(variable => variable.VariableType),
            .. operands.OfType<TypeReference>(),
            .. operands.OfType<GenericInstanceMethod>().SelectMany(method => method.GenericArguments),
        ];
        return named
            .SelectMany(PartsOf)
            .Select(used => new Use(owner, used))
            .Concat(
                operands
                    .OfType<MemberReference>()
                    .SelectMany(
                        member => PartsOf(member.DeclaringType),
                        (member, used) => new Use(owner, used, member.Name)
                    )
            )
            .Concat(type.NestedTypes.SelectMany(nested => UsesIn(nested, owner)));
    }
}
