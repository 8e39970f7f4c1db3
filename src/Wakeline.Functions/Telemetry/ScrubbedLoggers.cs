using Microsoft.Extensions.Logging;

namespace Wakeline.Functions.Telemetry;

/// <summary>Stands before every destination of the log, so that none gets a secret, whoever logged it.</summary>
internal sealed class ScrubbedLoggers(LoggerFactory inner, Scrubber scrubber) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new Logger(inner.CreateLogger(categoryName), scrubber);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        // The container owns the inner one.
    }

    private sealed class Logger(ILogger inner, Scrubber scrubber) : ILogger
    {
        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (inner.IsEnabled(logLevel))
            {
                var message = scrubber.Scrub(formatter(state, exception));
                var fields = (state as IEnumerable<KeyValuePair<string, object?>> ?? []).Select(Scrub).ToList();
                inner.Log(logLevel, eventId, fields, Scrub(exception), (_, _) => message);
            }
        }

        private KeyValuePair<string, object?> Scrub(KeyValuePair<string, object?> field) =>
            field.Key == "{OriginalFormat}" || field.Value is null or bool or int or long or double
                ? field
                : new(field.Key, scrubber.Scrub($"{field.Value}"));

        private Exception? Scrub(Exception? problem) =>
            problem?.ToString() is { } text && scrubber.Scrub(text) is var clean && clean != text
                ? new ScrubbedException(scrubber.Scrub(problem.Message), clean)
                : problem;
    }

    /// <summary>In place of one that quotes a secret. Its text is the original's, with its type and stack.</summary>
    private sealed class ScrubbedException(string message, string text) : Exception(message)
    {
        public override string ToString() => text;
    }
}
