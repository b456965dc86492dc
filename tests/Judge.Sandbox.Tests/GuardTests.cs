namespace Judge.Launcher.Tests;

/// <summary>Every guard is tested on each host, and in each role that it applies to.</summary>
public abstract class GuardTests
{
    public static TheoryData<Host> Hosts { get; } = [.. ProbeSandbox.Hosts];

    public static TheoryData<Host> LandlockHosts { get; } =
    [.. ProbeSandbox.Hosts.Where(host => host is Host.UserWithLandlock or Host.RootWithLandlock)];

    public static TheoryData<Host> NamespaceHosts { get; } =
    [.. ProbeSandbox.Hosts.Where(host => host is not (Host.UserWithLandlock or Host.RootWithLandlock))];

    public static IEnumerable<object[]> HostsAndRoles =>
        from host in ProbeSandbox.Hosts
        from role in Enum.GetValues<Role>()
        select new object[] { host, role };
}
