using System.CommandLine;
using System.Data.Common;
using Judge.App;
using Judge.App.Operations;
using Judge.Core;
using Judge.Data;
using Judge.Data.Outages;
using Judge.Data.Storage;
using Judge.Worker;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Cli.Execution;

/// <summary>
/// One run of one command: its arguments, the services that it needs, and how its failures become an exit status.
/// </summary>
internal sealed class Invocation(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    : IAsyncDisposable
{
    public const double LeastScale = 0.1,
        MostScale = 20;

    private ServiceProvider? services;

    public ParseResult Arguments => arguments;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public bool WantsJson => arguments.GetValue(GlobalOptions.Json);

    public string DataRoot =>
        arguments.GetValue(GlobalOptions.Data) ?? Settings.FromEnvironment("JUDGE_DATA") ?? DataFolder.DefaultRoot;

    public string? ConnectionString =>
        arguments.GetValue(GlobalOptions.Database) ?? Settings.FromEnvironment("JUDGE_DATABASE");

    public double TimeScale =>
        (arguments.GetValue(GlobalOptions.Scale) ?? Settings.FromEnvironment("JUDGE_TIME_SCALE")) is not { } text
            ? 1
            : NumberOption.Read(text.Replace(',', '.'), LeastScale, MostScale)
                ?? throw new BadInputException(
                    $"--time-scale and JUDGE_TIME_SCALE take a number from {LeastScale} to {MostScale}, not '{text}'."
                );

    public static Command Bind(Command command, Terminal terminal, Func<Invocation, Task<ExitStatus>> action)
    {
        command.SetAction(
            async (arguments, cancellation) =>
            {
                await using var invocation = new Invocation(arguments, terminal, cancellation);
                return (int)await invocation.GuardAsync(action);
            }
        );
        return command;
    }

    /// <summary>The words that call a command, such as "judge user add".</summary>
    public static string PathOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    public static ExitStatus StatusOf(Verdict? verdict) =>
        verdict switch
        {
            Verdict.AC => ExitStatus.Success,
            Verdict.JE => ExitStatus.JudgeFault,
            _ => ExitStatus.Failed,
        };

    /// <summary>
    /// Opens the data folder, finds the toolchains, and brings the database up to date unless the command has no use
    /// for it.
    /// </summary>
    public async Task OpenAsync(bool withDatabase = true)
    {
        var data = new DataFolder(DataRoot);
        if (withDatabase)
        {
            DataWiring.BuildModelAhead(data, ConnectionString);
        }

        var collection = new ServiceCollection().AddJudgeApp(data, ConnectionString);
        services = collection
            .AddEvaluation(await Settings.DiscoverToolchainsAsync(TimeScale, cancellation), Settings.ContentRoot)
            .BuildServiceProvider();
        if (withDatabase)
        {
            await services.MigrateAsync();
        }
    }

    /// <summary>For a command that runs no program, and so need not look for toolchains.</summary>
    public Task OpenDatabaseAsync() => OpenWithoutMigrating().MigrateAsync();

    /// <summary>For a command that must neither create the database nor migrate it.</summary>
    public IServiceProvider OpenWithoutMigrating() =>
        services = new ServiceCollection()
            .AddJudgeApp(new DataFolder(DataRoot), ConnectionString)
            .BuildServiceProvider();

    /// <summary>Resolves a service. Call one of the Open methods first. The whole command is a single scope.</summary>
    public T Get<T>()
        where T : notnull => services!.GetRequiredService<T>();

    public Task AuditAsync(string text) =>
        Get<AuditLog>().RecordAsync(actorId: null, PathOf(arguments.CommandResult.Command), text);

    /// <summary>Writes the result as JSON or for people, whichever was asked for.</summary>
    public void Report<T>(T document, Action<T> forPeople)
    {
        if (WantsJson)
        {
            terminal.WriteJson(document);
        }
        else
        {
            forPeople(document);
        }
    }

    public ValueTask DisposeAsync() => services?.DisposeAsync() ?? ValueTask.CompletedTask;

    private async Task<ExitStatus> GuardAsync(Func<Invocation, Task<ExitStatus>> action)
    {
        try
        {
            return await action(this);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception error)
        {
            terminal.Fail(
                error switch
                {
                    not BadInputException when Outage.Of(error) is not null => Outage.Explain(error),
                    BadInputException or JudgeFaultException or IOException or UnauthorizedAccessException =>
                        error.Message,
                    DbException or DbUpdateException => $"The database failed: {error.GetBaseException().Message}",
                    _ => $"Unexpected fault, {error.GetType().Name}: {error.Message}",
                },
                WantsJson
            );
            return error is BadInputException ? ExitStatus.BadInput : ExitStatus.JudgeFault;
        }
    }
}
