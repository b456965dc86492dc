namespace Judge.Worker.Tests.Languages;

internal static class HostProcesses
{
    /// <summary>The processes that have all these arguments. One of them must be a path of the test's own.</summary>
    public static List<int> With(params string[] arguments) =>
        [
            .. from folder in Directory.GetDirectories("/proc")
            where Path.GetFileName(folder).All(char.IsAsciiDigit) && !arguments.Except(CommandLine(folder)).Any()
            select int.Parse(Path.GetFileName(folder)),
        ];

    private static string[] CommandLine(string folder)
    {
        try
        {
            return File.ReadAllText(folder + "/cmdline").Split('\0');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
