namespace Wakeline.Nodes.DateAndTime;

/// <summary>Version 1, whose formats and arithmetic are those of Moment.js.</summary>
internal sealed class DateTimeV1Node : ItemNode
{
    public override NodeDescription Description => DateTimeDescription.Version1;

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var isFormat = item.Parameters.Text("action") == "format";
        if (isFormat && !item.Parameters.Has("value"))
        {
            return ValueTask.CompletedTask;
        }

        var json = item.Input.CloneJson();
        try
        {
            json[item.Parameters.Text("dataPropertyName")] = isFormat ? Format(item) : Calculate(item);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new NodeException("The date is outside the years 1 to 9999. Check the value and its unit.", error);
        }

        return item.Emit(item.Input with { Json = json });
    }

    /// <summary>The workflow's zone stands in for one of the two zones only if the other is chosen.</summary>
    private static string Format(ItemContext item)
    {
        var parameters = item.Parameters;
        var (from, to) = (FindZone(parameters, "options.fromTimezone"), FindZone(parameters, "options.toTimezone"));
        var usual = (from ?? to) is null ? TimeZoneInfo.Utc : item.Node.TimeZone;
        var (text, form) = (parameters.Text("value"), parameters.Text("options.fromFormat"));
        var date = Timestamp.ToMilliseconds(parameters.Value("value")) is { } time ? FromMilliseconds(time)
            : form != "" && !parameters.IsDate("value")
                ? new MomentParser(from ?? usual, item.Node.Host.Time.GetUtcNow()).Parse(text, form)
            : ParseText(text, IsIso(text) ? from ?? usual : TimeZoneInfo.Utc);
        return date is { } valid ? MomentFormat.Write(valid, to ?? usual, parameters.Text("toFormat")) : "Invalid date";
    }

    private static string Calculate(ItemContext item)
    {
        var parameters = item.Parameters;
        var (value, text) = (parameters.Value("value"), parameters.Text("value"));
        var parser = new MomentParser(TimeZoneInfo.Utc, item.Node.Host.Time.GetUtcNow()) { IsStrict = true };
        var date = parameters.Text("options.fromFormat") is [_, ..] form && !parameters.IsDate("value")
            ? parser.Parse(text, form) ?? throw NotADate(text, $"It must have the form {form}.")
            : parameters.Has("value") && Js.AsString(value) is null && Js.ToNumber(value) is var time and not double.NaN
                ? FromMilliseconds(time)
                : ParseText(text, TimeZoneInfo.Utc);
        var amount = parameters.Number("duration") * (parameters.Text("operation") == "subtract" ? -1 : 1);
        return IsoTime.Write(Shift(date.UtcDateTime, amount, parameters.Text("timeUnit")));
    }

    /// <summary>Months and days move by whole ones.</summary>
    private static DateTime Shift(DateTime date, double amount, string unit)
    {
        int Whole(int factor) => (int)Math.Round(amount * factor, MidpointRounding.AwayFromZero);
        return unit switch
        {
            "years" => date.AddMonths(Whole(12)),
            "quarters" => date.AddMonths(Whole(3)),
            "months" => date.AddMonths(Whole(1)),
            "weeks" => date.AddDays(Whole(7)),
            "days" => date.AddDays(Whole(1)),
            "hours" => date.AddHours(amount),
            "minutes" => date.AddMinutes(amount),
            "seconds" => date.AddSeconds(amount),
            "milliseconds" => date.AddMilliseconds(amount),
            _ => throw new NodeException($"\"timeUnit\" is \"{unit}\", which is not known. Choose another."),
        };
    }

    private static bool IsIso(string text) => text is [_, _, _, _, '-', ..] && char.IsAsciiDigit(text[0]);

    private static DateTimeOffset FromMilliseconds(double time) => DateTimeOffset.FromUnixTimeMilliseconds((long)time);

    private static DateTimeOffset ParseText(string text, TimeZoneInfo zone) =>
        DateText.TryParse(text, zone, out var date)
            ? date
            : throw NotADate(text, "Say what form it has in the option \"fromFormat\".");

    private static NodeException NotADate(string text, string remedy) =>
        new($"\"value\" is \"{text[..Math.Min(text.Length, 60)]}\", which is not a date. {remedy}");

    private static TimeZoneInfo? FindZone(Parameters parameters, string path) => parameters.Text(path) switch
    {
        "" => null,
        var name when TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) => zone,
        var name => throw new NodeException(
            $"The time zone \"{name}\" is not known. Use a name such as Europe/Berlin."),
    };
}
