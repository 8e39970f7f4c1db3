using System.Globalization;
using System.Net.Http.Headers;

namespace Wakeline.Workflows.RateLimits;

/// <summary>How long to stay away after a failure.</summary>
internal static class Waits
{
    /// <summary>From this length on, a run parks instead of sleeping.</summary>
    public static readonly TimeSpan Long = TimeSpan.FromSeconds(5);

    /// <summary>A service that asks for more than this is not waited for.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    public static TimeSpan Doubling(int failures, TimeSpan first, TimeSpan longest) => TimeSpan.FromSeconds(
        Math.Min(first.TotalSeconds * Math.Pow(2, Math.Min(failures - 1, 64)), longest.TotalSeconds));

    /// <summary>A <c>Retry-After</c> of seconds or a date. Null if it is neither, or asks for no wait.</summary>
    public static TimeSpan? RetryAfter(string? header, DateTimeOffset now)
    {
        var text = header?.Trim() ?? "";
        var wait = text is [>= '0' and <= '9', ..]
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
                ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
                : ReadDate(text) - now;
        return wait > TimeSpan.Zero ? wait : null;
    }

    /// <summary>A date is measured from the reply's own, since the service's clock may differ from ours.</summary>
    public static TimeSpan? RetryAfter(HttpReply reply, DateTimeOffset now) => RetryAfter(
        reply.Headers["retry-after"].FirstOrDefault(), ReadDate(reply.Headers["date"].FirstOrDefault()) ?? now);

    /// <summary>Rounds up, since a timer counts whole milliseconds and would not wait at all for less.</summary>
    public static Task SleepAsync(TimeSpan length, TimeProvider time, CancellationToken cancellation) =>
        Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(length.TotalMilliseconds)), time, cancellation);

    private static DateTimeOffset? ReadDate(string? text) =>
        RetryConditionHeaderValue.TryParse(text, out var parsed) ? parsed.Date : null;
}
