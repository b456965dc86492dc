using System.CommandLine;
using Judge.Cli.Execution;
using Judge.Core;
using Judge.Worker.Languages;
using Judge.Worker.Running;

namespace Judge.Cli.Commands;

internal static class PrepareCommand
{
    public static Command Create(Terminal terminal)
    {
        var names = new Argument<string[]>("LANGUAGE")
        {
            Description = "The languages' IDs. By default, all that are installed.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        return Invocation.Bind(
            new Command("prepare", "Build now what compilers build once, such as the precompiled header of C++.")
            {
                names,
            },
            terminal,
            async invocation =>
            {
                await invocation.OpenAsync(withDatabase: false);
                var toolchains = invocation.Get<Toolchains>();
                var offered = toolchains.Offered.All.Select(language => language.Id).ToList();
                var wanted = invocation.Arguments.GetValue(names) is { Length: > 0 } given
                    ? [.. given.Distinct()]
                    : offered;
                if (wanted.Except(offered).FirstOrDefault() is { } unknown)
                {
                    var cure = toolchains.Missing.FirstOrDefault(missing => missing.Id == unknown)?.Cure;
                    throw new BadInputException(
                        $"There is no language '{unknown}' here. "
                            + $"{cure ?? $"The IDs are: {string.Join(", ", offered)}."}"
                    );
                }

                List<string> prepared = [];
                foreach (var id in wanted)
                {
                    if (await invocation.Get<Sandbox>().PrepareAsync(toolchains.Get(id), invocation.Cancellation))
                    {
                        prepared.Add(id);
                        terminal.Note($"Prepared {id}.");
                    }
                }

                invocation.Report(new { Prepared = prepared }, _ =>
                    terminal.Say($"Ready: {string.Join(", ", wanted)}.")
                );
                return ExitStatus.Success;
            }
        );
    }
}
