using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core.Seeds;

namespace Judge.Cli.Arguments;

/// <summary>The option <c>--seeds</c>.</summary>
internal sealed class SeedsOption(string fallback)
{
    public Option<string> Option { get; } =
        new("--seeds")
        {
            Description = "Seeds and ranges of them, such as 1-20,77.",
            HelpName = "LIST",
            DefaultValueFactory = _ => fallback,
        };

    public List<long> Read(Invocation invocation) =>
        SeedNumbers.ParseList(invocation.Arguments.GetRequiredValue(Option));
}
