using System.Data.Common;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Wakeline.Core;

namespace Wakeline.Functions.Telemetry;

/// <summary>
/// What is exported, and where to. OpenTelemetry reads most of its settings itself, but passes over a wrong one without
/// a word, so they are checked here. While nothing is exported they are left alone: they may be another program's.
/// </summary>
internal sealed class TelemetrySettings
{
    private const string AzureMonitorSetting = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    private static readonly string[] PositiveNumbers =
    [
        "OTEL_METRIC_EXPORT_INTERVAL", "OTEL_METRIC_EXPORT_TIMEOUT",
        "OTEL_BSP_SCHEDULE_DELAY", "OTEL_BSP_EXPORT_TIMEOUT", "OTEL_BSP_MAX_QUEUE_SIZE",
        "OTEL_BSP_MAX_EXPORT_BATCH_SIZE", "OTEL_BLRP_SCHEDULE_DELAY", "OTEL_BLRP_EXPORT_TIMEOUT",
        "OTEL_BLRP_MAX_QUEUE_SIZE", "OTEL_BLRP_MAX_EXPORT_BATCH_SIZE",
    ];

    private static readonly string[] Samplers =
    [
        "always_on", "always_off", "traceidratio",
        "parentbased_always_on", "parentbased_always_off", "parentbased_traceidratio",
        "microsoft.fixed_percentage", "microsoft.rate_limited",
    ];

    public TelemetrySettings(IConfiguration source)
    {
        LogsAsJson = Settings.OneOf(source, "WAKELINE_LOG_FORMAT", "text", "json") == "json";
        CheckLogLevels(source);
        if (string.Equals(source["OTEL_SDK_DISABLED"]?.Trim(), "true", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        Traces = OtlpDestination.Read(source, "TRACES");
        Metrics = OtlpDestination.Read(source, "METRICS");
        Logs = OtlpDestination.Read(source, "LOGS");
        AzureMonitor = Settings.Parsed(source, AzureMonitorSetting, CheckAzureMonitor);
        if (AzureMonitor is not null)
        {
            AzureIdentity = Settings.Parsed(source, "APPLICATIONINSIGHTS_AUTHENTICATION_STRING", ParseIdentity);
        }

        if (Exports)
        {
            CheckTheRest(source);
            NamesSampler = !string.IsNullOrWhiteSpace(source["OTEL_TRACES_SAMPLER"]);
        }
    }

    public bool LogsAsJson { get; }

    public OtlpDestination? Traces { get; }

    public OtlpDestination? Metrics { get; }

    public OtlpDestination? Logs { get; }

    /// <summary>The connection string of Application Insights.</summary>
    public string? AzureMonitor { get; }

    /// <summary>The client id of the identity that signs in there, empty for the app's own, or null for none.</summary>
    public string? AzureIdentity { get; }

    public bool NamesSampler { get; }

    public IEnumerable<OtlpDestination> Destinations => new[] { Traces, Metrics, Logs }.OfType<OtlpDestination>();

    public bool Exports => AzureMonitor is not null || Destinations.Any();

    private static void CheckTheRest(IConfiguration source)
    {
        Array.ForEach(PositiveNumbers, name => Settings.WholeNumber(source, name, min: 1));
        Settings.OneOf(source, "OTEL_SDK_DISABLED", "true", "false");
        Settings.OneOf(source, "OTEL_EXPORTER_OTLP_COMPRESSION", "gzip", "none");
        Settings.OneOf(source, "OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE", "cumulative", "delta", "lowmemory");
        Settings.Parsed(source, "OTEL_RESOURCE_ATTRIBUTES", OtlpDestination.CheckPairs);
        var isRate = Settings.OneOf(source, "OTEL_TRACES_SAMPLER", Samplers) == "microsoft.rate_limited";
        Settings.Number(source, "OTEL_TRACES_SAMPLER_ARG", 0, isRate ? 1e6 : 1);
    }

    private static void CheckLogLevels(IConfiguration source)
    {
        foreach (var (name, text) in source.GetSection("Logging:LogLevel").AsEnumerable())
        {
            if (!string.IsNullOrEmpty(text) && !Enum.TryParse<LogLevel>(text, ignoreCase: true, out _))
            {
                const string Levels = "Trace, Debug, Information, Warning, Error, Critical or None";
                throw new SettingException(name.Replace(":", "__"), $"is wrong: \"{text}\" is not {Levels}.");
            }
        }
    }

    private static string CheckAzureMonitor(string text) => Keyword(text, "InstrumentationKey") is not null
        ? text
        : throw new FormatException("it has no InstrumentationKey. Copy it whole from the resource's overview.");

    private static string ParseIdentity(string text) =>
        string.Equals(Keyword(text, "Authorization"), "AAD", StringComparison.OrdinalIgnoreCase)
            ? Keyword(text, "ClientId") ?? ""
            : throw new FormatException("it is neither Authorization=AAD nor Authorization=AAD;ClientId=….");

    private static string? Keyword(string text, string keyword)
    {
        try
        {
            return new DbConnectionStringBuilder { ConnectionString = text }.TryGetValue(keyword, out var value)
                ? (string)value
                : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
