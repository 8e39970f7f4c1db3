namespace Wakeline.Nodes.DateAndTime;

/// <summary>Puts one item's parameters into the form that <c>dates.js</c> takes.</summary>
internal static class DateRequest
{
    public static JsonObject From(Parameters parameters) => parameters.Text("operation") switch
    {
        "getCurrentDate" => new()
        {
            ["operation"] = "now",
            ["zone"] = parameters.Text("options.timezone"),
            ["includeTime"] = parameters.Boolean("includeTime"),
        },
        "addToDate" => Shift(parameters, sign: 1),
        "subtractFromDate" => Shift(parameters, sign: -1),
        "formatDate" => new()
        {
            ["operation"] = "format",
            ["date"] = parameters.Value("date") is null ? null : ReadDate(parameters, "date"),
            ["format"] = parameters.Text(parameters.Text("format") == "custom" ? "customFormat" : "format"),
            ["inWorkflowZone"] = parameters.Boolean("options.timezone"),
        },
        "roundDate" => new()
        {
            ["operation"] = "round",
            ["date"] = ReadDate(parameters, "date"),
            ["up"] = parameters.Text("mode") == "roundUp",
            ["unit"] = parameters.Text(parameters.Text("mode") == "roundUp" ? "to" : "toNearest"),
        },
        "getTimeBetweenDates" => new()
        {
            ["operation"] = "between",
            ["start"] = ReadDate(parameters, "startDate"),
            ["end"] = ReadDate(parameters, "endDate"),
            ["units"] = parameters.Value("units"),
            ["asText"] = parameters.Boolean("options.isoString"),
        },
        "extractDate" => new()
        {
            ["operation"] = "extract",
            ["date"] = ReadDate(parameters, "date"),
            ["part"] = parameters.Text("part"),
        },
        var other => throw new NodeException($"The operation \"{other}\" is not known. Choose another."),
    };

    private static JsonObject Shift(Parameters parameters, int sign) => new()
    {
        ["operation"] = "shift",
        ["date"] = ReadDate(parameters, "magnitude"),
        ["unit"] = parameters.Text("timeUnit"),
        ["amount"] = parameters.Text("duration") == ""
            ? throw new NodeException("\"duration\" is blank. Give it a number.")
            : sign * parameters.Number("duration"),
    };

    /// <summary>Text is read here if it can be, since V8 would read English dates in the machine's own zone.</summary>
    private static JsonObject ReadDate(Parameters parameters, string name)
    {
        var value = parameters.Value(name);
        var date = new JsonObject { ["name"] = name, ["text"] = Js.AsString(value) };
        var format = Js.AsString(value) is null ? "" : parameters.Text("options.fromFormat");
        if (parameters.IsDate(name))
        {
            date["isObject"] = true;
        }
        else if (format != "")
        {
            date["format"] = format;
        }
        else if (parameters.Has(name))
        {
            date["text"] ??= Js.Stringify(value);
            date["millis"] = Timestamp.ToMilliseconds(value) ?? ParseText(Js.ToText(value));
        }

        return date;
    }

    private static long? ParseText(string text) =>
        DateText.TryParse(text, TimeZoneInfo.Utc, out var date) ? date.ToUnixTimeMilliseconds() : null;
}
