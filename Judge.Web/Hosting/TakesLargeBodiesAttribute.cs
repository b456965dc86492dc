namespace Judge.Web.Hosting;

/// <summary>
/// Marks a route to which learners send programs or files. It must read its body under a cap of its own.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class TakesLargeBodiesAttribute : Attribute;
