using System.Text.Json.Nodes;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

/// <summary>How many requests a credential may make. They are spread evenly over the period.</summary>
/// <param name="Requests">From 1 to a million.</param>
/// <param name="Seconds">The period, from 0.1 to a day.</param>
public sealed record RateLimit(int Requests, double Seconds = 1)
{
    private const string RequestsField = "rateLimitRequests";
    private const string SecondsField = "rateLimitSeconds";
    private const string BurstField = "rateLimitBurst";
    internal const int MaxRequests = 1_000_000;
    internal const double MinSeconds = 0.1;
    internal const double MaxSeconds = 86_400;

    /// <summary>
    /// How many may go at once after a rest, at most <see cref="Requests"/>. With 1, the default, no period has more
    /// than <see cref="Requests"/>; each further one lets a period have one more.
    /// </summary>
    public int Burst { get; init; } = 1;

    /// <summary>The fields that a credential of any type may have.</summary>
    internal static IReadOnlyList<Parameter> Fields { get; } =
    [
        Parameter.Number(RequestsField).WithDefaultJson("null").Described("Requests in each period, or 0 for any."),
        Parameter.Number(SecondsField).WithDefaultJson("null").Described("The length of the rate limit's period."),
        Parameter.Number(BurstField).WithDefaultJson("null").Described("Requests that may go at once after a rest."),
    ];

    /// <summary>The time from one request to the next.</summary>
    internal TimeSpan Interval => TimeSpan.FromMicroseconds(
        Math.Ceiling((Period + Slack).TotalMicroseconds / Math.Clamp(Requests, 1, MaxRequests)) + 1);

    internal TokenBucket Bucket =>
        new(1 / Interval.TotalSeconds, Slack + (Interval * (Math.Clamp(Burst, 1, Math.Max(Requests, 1)) - 1)));

    private TimeSpan Period => TimeSpan.FromSeconds(Math.Clamp(Seconds, MinSeconds, MaxSeconds));

    // Late wake-ups are made up for within this. The interval pays for it, so that making up never passes the limit.
    private TimeSpan Slack => TimeSpan.FromSeconds(Math.Min(Period.TotalSeconds / 20, 0.1));

    /// <summary>The limit that a credential sets, or else its type's; null if there is none.</summary>
    internal static RateLimit? Of(JsonObject credential, RateLimit? usual)
    {
        var (seconds, burst) = (Js.AsNumber(credential[SecondsField]), (int?)Js.AsNumber(credential[BurstField]));
        var limit = Js.AsNumber(credential[RequestsField]) is { } requests ? new RateLimit((int)requests) : usual;
        return limit is { Requests: > 0 }
            ? limit with { Seconds = seconds ?? limit.Seconds, Burst = burst ?? limit.Burst }
            : null;
    }

    internal static CredentialFlaw? FindFlaw(JsonObject credential)
    {
        return Check(RequestsField, 0, MaxRequests, isWhole: true)
            ?? Check(SecondsField, MinSeconds, MaxSeconds, isWhole: false)
            ?? Check(BurstField, 1, MaxRequests, isWhole: true);

        CredentialFlaw? Check(string name, double min, double max, bool isWhole) =>
            Js.AsNumber(credential[name]) is { } value && (value < min || value > max || (isWhole && value % 1 != 0))
                ? new(name, $"must be a {(isWhole ? "whole " : "")}number from {Js.Format(min)} to {Js.Format(max)}.")
                : null;
    }
}
