using System.Globalization;
using Microsoft.Extensions.Configuration;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using Wakeline.Core.Outbound;
using Wakeline.Workflows.Translating;

namespace Wakeline.Core;

/// <summary>A setting that is missing or wrong. The message names it.</summary>
internal sealed class SettingException(string name, string complaint) : Exception($"{name} {complaint}")
{
    public string Name => name;
}

/// <summary>Everything that an operator can set, checked once at start-up. See docs/settings.md.</summary>
internal sealed class Settings(IConfiguration source)
{
    public string Postgres { get; } = Parsed(source, "WAKELINE_POSTGRES", ConnectionString.Parse)
        ?? throw new SettingException("WAKELINE_POSTGRES", "is not set. Give a postgres:// URL or Npgsql keywords.");

    public string? ApiKey { get; } = Parsed(source, "WAKELINE_API_KEY", key => key);

    public NodeSettings Nodes { get; } = new(source);

    public Keyring Keys { get; } = new(source);

    public SigningSecret? SigningSecret { get; } = Parsed(source, "WAKELINE_SIGNING_SECRET", SigningSecret.Parse);

    public string DefaultLocale { get; } = Parsed(source, "WAKELINE_DEFAULT_LOCALE", ParseLocale)
        ?? Parsed(source, "N8N_DEFAULT_LOCALE", ParseLocale)
        ?? Languages.English;

    public int MaxBodyBytes { get; } = (int)(Number(source, "WAKELINE_MAX_BODY_MB", 16, 0.001, 128) * 1024 * 1024);

    public int DeliveriesPerChannel { get; } = (int)Number(source, "WAKELINE_DELIVERIES_PER_CHANNEL", 100, 1, 10_000);

    public TimeSpan DeliveryTimeout { get; } =
        TimeSpan.FromSeconds(Number(source, "WAKELINE_DELIVERY_TIMEOUT_SECONDS", 300, 1, 86_400));

    public int MaxRuns { get; } = (int)Number(source, "WAKELINE_MAX_RUNS", 500, 1, 10_000);

    public int MaxQueuedRuns { get; } = (int)Number(source, "WAKELINE_MAX_QUEUED_RUNS", 100_000, 1, 1e9);

    public int MaxRequests { get; } = (int)Number(source, "WAKELINE_MAX_REQUESTS", 5000, 1, 1e6);

    public int MaxTimersPerOwner { get; } = (int)Number(source, "WAKELINE_MAX_TIMERS_PER_OWNER", 1000, 1, 1e9);

    public int MaxTimerChain { get; } = (int)Number(source, "WAKELINE_MAX_TIMER_CHAIN", 100, 1, 1e9);

    public TimeSpan MinRecurrence { get; } =
        TimeSpan.FromSeconds(Number(source, "WAKELINE_MIN_RECURRENCE_SECONDS", 1, 1, 86_400));

    public TimeSpan Retention { get; } = TimeSpan.FromDays(Number(source, "WAKELINE_RETENTION_DAYS", 14, 1, 36_500));

    public TimeSpan StopDelay { get; } = TimeSpan.FromSeconds(Number(source, "WAKELINE_STOP_DELAY_SECONDS", 0, 0, 20));

    public bool FastPath { get; } = Switch(source, "WAKELINE_FAST_PATH");

    public bool Notifications { get; } = Switch(source, "WAKELINE_NOTIFICATIONS");

    public bool Poller { get; } = Switch(source, "WAKELINE_POLLER");

    /// <summary>Reads a setting whose parser reports a bad value with a <see cref="FormatException"/>.</summary>
    public static T? Parsed<T>(IConfiguration source, string name, Func<string, T> parse)
    {
        try
        {
            return source[name]?.Trim() is { Length: > 0 } text ? parse(Resolved(text)) : default;
        }
        catch (FormatException problem)
        {
            throw new SettingException(name, $"is wrong: {problem.Message}");
        }
    }

    public static double? Number(IConfiguration source, string name, double min, double max) =>
        Parsed<double?>(source, name, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var n) && n >= min && n <= max
                ? n
                : throw new FormatException(
                    FormattableString.Invariant($"\"{text}\" is not a number from {min} to {max}.")));

    public static int? WholeNumber(IConfiguration source, string name, int min) => Parsed<int?>(source, name, text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min
            ? number
            : throw new FormatException($"\"{text}\" is not a whole number from {min} up."));

    /// <summary>The choice as it is spelled among the choices, which are in lower case.</summary>
    public static string? OneOf(IConfiguration source, string name, params string[] choices) =>
        Parsed(source, name, text => text.ToLowerInvariant() is var choice && choices.Contains(choice)
            ? choice
            : throw new FormatException($"\"{text}\" is not one of {string.Join(", ", choices)}."));

    private static double Number(IConfiguration source, string name, double fallback, double min, double max) =>
        Number(source, name, min, max) ?? fallback;

    // Azure hands over a reference that it cannot resolve as it is written. As a key, anyone could guess that.
    private static string Resolved(string text) =>
        text.StartsWith("@Microsoft.KeyVault(", StringComparison.OrdinalIgnoreCase)
            ? throw new FormatException(
                "Azure has not resolved its Key Vault reference. See that the secret exists and the app may read it.")
            : text;

    private static string ParseLocale(string text) =>
        Languages.ToLocale(text) ?? throw new FormatException($"\"{text}\" is not a locale such as de or de-AT.");

    private static bool Switch(IConfiguration source, string name) =>
        Parsed<bool?>(source, name, text => text.ToLowerInvariant() switch
        {
            "on" or "true" or "1" => true,
            "off" or "false" or "0" => false,
            _ => throw new FormatException($"\"{text}\" is neither on nor off."),
        })
        ?? true;
}
