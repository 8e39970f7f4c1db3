namespace Wakeline.Nodes.DateAndTime;

/// <summary>Guesses the unit of a Unix time, as n8n does.</summary>
internal static class Timestamp
{
    private const int DigitsOfMilliseconds = 12;

    /// <summary>
    /// Seconds if it has a fraction or is short, and else milliseconds. Null if the value is not numeric; null and
    /// blank text are the start of 1970.
    /// </summary>
    public static double? ToMilliseconds(JsonNode? value)
    {
        var number = Js.ToNumber(value);
        return !double.IsFinite(number) ? null
            : double.IsInteger(number) && Js.Format(number).Length >= DigitsOfMilliseconds ? number
            : Math.Truncate(number * 1000);
    }
}
