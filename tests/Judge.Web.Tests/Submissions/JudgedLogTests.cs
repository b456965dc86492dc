using System.Net.Http.Json;
using System.Threading.Channels;
using Judge.Core.Problems;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Judge.Web.Tests.Submissions;

[Trait("Speed", "Slow")]
public sealed class JudgedLogTests
{
    private const string CostChecker = """
        #include <stdio.h>
        int main(void) { fputs("points 250", stderr); return 7; }
        """;

    [Fact]
    public async Task Log_gives_the_raw_value_and_no_points_where_points_are_relative()
    {
        using var log = new SubmissionLines();
        await using var site = await RunningSite.StartAsync(1, services => services.AddSingleton<ILoggerProvider>(log));
        var problem = await site.AddProblemAsync(sum =>
            sum with
            {
                Objective = new Objective(Better.Lower, ObjectivePoints.Relative, "cost") { Reference = 100 },
                Checker = new()
                {
                    Kind = CheckerKind.Uploaded,
                    Protocol = Protocol.Testlib,
                    Program = new("checker", "c", [new("checker.c", site.AddBlob(CostChecker))]),
                },
            }
        );
        using var api = await site.ApiAsync(await site.AddUserAsync());

        using var sent = await api.PostAsJsonAsync(
            "submissions",
            new
            {
                problem = problem.Slug,
                language = "c",
                source = Seeding.RightSum,
            }
        );

        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        Assert.Equal("Submission 1: AC, raw value 250, at try 1.", await log.Lines.Reader.ReadAsync(timeout.Token));
    }

    private sealed class SubmissionLines : ILoggerProvider, ILogger
    {
        public Channel<string> Lines { get; } = Channel.CreateUnbounded<string>();

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            if (formatter(state, exception) is var line && line.StartsWith("Submission ", StringComparison.Ordinal))
            {
                Lines.Writer.TryWrite(line);
            }
        }

        public void Dispose() => Lines.Writer.TryComplete();
    }
}
