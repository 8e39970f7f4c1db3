using System.Globalization;

namespace Wakeline.Nodes.DateAndTime;

internal static class IsoTime
{
    /// <summary>As JavaScript's <c>toISOString</c> writes it. The time is taken for UTC, whatever its kind.</summary>
    public static string Write(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
}
