using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Judge.Cli.Execution;
using Judge.Core;
using Microsoft.Extensions.Logging;

namespace Judge.Cli.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The log of a server or a worker: one line an event, on standard error.</summary>
internal static class Logs
{
    public static readonly Option<string> Format = new("--log-format")
    {
        Description = "'text', or 'json' for one object a line. By default JUDGE_LOG_FORMAT, or else text.",
        HelpName = "FORMAT",
    };

    public static LogFormat FormatOf(ParseResult arguments) =>
        (arguments.GetValue(Format) ?? Settings.FromEnvironment("JUDGE_LOG_FORMAT") ?? "text").ToLowerInvariant() switch
        {
            "text" => LogFormat.Text,
            "json" => LogFormat.Json,
            var other => throw new BadInputException(
                $"The log's format is 'text' or 'json', not '{other}'. See --log-format and JUDGE_LOG_FORMAT."
            ),
        };

    public static ILoggingBuilder AddJudgeLog(this ILoggingBuilder logging, LogFormat format) =>
        (
            format == LogFormat.Json
                ? logging.AddJsonConsole(json =>
                    (json.TimestampFormat, json.UseUtcTimestamp, json.JsonWriterOptions) = (
                        "yyyy-MM-dd'T'HH:mm:ss.fff'Z'",
                        true,
                        new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
                    )
                )
                : logging.AddSimpleConsole(text => (text.SingleLine, text.TimestampFormat) = (true, "HH:mm:ss "))
        )
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Judge", LogLevel.Information)
            // The command reports a failure to start itself, without a stack trace.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            // The code that catches a database error logs it in plain words. EF Core would log it again with the SQL
            // and a stack trace.
            .AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Critical)
            // The site logs a failed sign-in through OpenID Connect itself, on one line.
            .AddFilter("Microsoft.AspNetCore.Authentication.OpenIdConnect", LogLevel.Critical)
            // Data Protection warns that its keys are not encrypted. They are in a folder that only its owner can
            // enter.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
}
