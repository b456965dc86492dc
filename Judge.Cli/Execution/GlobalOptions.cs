using System.CommandLine;

namespace Judge.Cli.Execution;

/// <summary>The options that every command takes.</summary>
internal static class GlobalOptions
{
    public static readonly Option<string> Data = new("--data")
    {
        Description = "The data folder. By default JUDGE_DATA, or else 'judge' in your XDG data folder.",
        HelpName = "DIR",
        Recursive = true,
    };

    public static readonly Option<string> Database = new("--database")
    {
        Description = "The database's connection string. By default JUDGE_DATABASE, or else SQLite in the data folder.",
        HelpName = "CONNECTION",
        Recursive = true,
    };

    public static readonly Option<string> Scale = new("--time-scale")
    {
        Description =
            "Multiplies every time limit on this machine. By default JUDGE_TIME_SCALE, or else 1. "
            + "'judge doctor' recommends a value.",
        HelpName = "FACTOR",
        Recursive = true,
    };

    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Write one JSON document to standard output.",
        Recursive = true,
    };
}
