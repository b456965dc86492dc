using Judge.Cli;
using Judge.Cli.Execution;

return await CommandLine.RunAsync(args, new Terminal(Console.In, Console.Out, Console.Error));
