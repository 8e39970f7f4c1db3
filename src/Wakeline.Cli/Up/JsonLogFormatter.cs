using System.Diagnostics;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Wakeline.Core;

namespace Wakeline.Cli.Up;

/// <summary>One object a line. .NET's own gives trace ids only among the scopes, which have requests' paths.</summary>
internal sealed class JsonLogFormatter() : ConsoleFormatter(FormatName)
{
    public const string FormatName = "wakeline-json";

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var fields = logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? [];
        var line = new
        {
            time = DateTime.UtcNow,
            level = logEntry.LogLevel,
            category = logEntry.Category,
            message = logEntry.Formatter(logEntry.State, logEntry.Exception),
            fields = fields.Where(field => field.Key != "{OriginalFormat}").DistinctBy(one => one.Key).ToDictionary(),
            traceId = Activity.Current?.TraceId.ToHexString(),
            spanId = Activity.Current?.SpanId.ToHexString(),
            exception = logEntry.Exception?.ToString(),
        };
        textWriter.WriteLine(JsonSerializer.Serialize(line, Json.Options));
    }
}
