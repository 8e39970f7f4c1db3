using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.DateAndTime;

internal static class DateTimeDescription
{
    private static readonly Choice[] Parts = ["year", "month", "week", "day", "hour", "minute", "second"];

    private static readonly Choice[] Units =
        ["years", "quarters", "months", "weeks", "days", "hours", "minutes", "seconds", "milliseconds"];

    public static NodeDescription Current { get; } = new("n8n-nodes-base.dateTime", "Date & Time")
    {
        IsUsableAsTool = true,
        Summary = "Formats, shifts, rounds, takes apart and subtracts dates.",
        Versions = [2],
        Parameters =
        [
            Options(
                "operation",
                "getCurrentDate",
                [
                    "addToDate", "extractDate", "formatDate", "getCurrentDate", "getTimeBetweenDates", "roundDate",
                    "subtractFromDate",
                ]),
            .. Operation("getCurrentDate", "currentDate", [Boolean("includeTime", true)], Text("timezone")),
            .. Operation("addToDate", "newDate", Shift()),
            .. Operation("subtractFromDate", "newDate", Shift()),
            .. Operation(
                "formatDate",
                "formattedDate",
                Formats(),
                Text("fromFormat", "e.g yyyyMMdd").Described("The form of the input, in Luxon's tokens."),
                Boolean("timezone").Titled("Use the Workflow's Time Zone")),
            .. Operation("roundDate", "roundedDate", Rounding()),
            .. Operation("getTimeBetweenDates", "timeDifference", Span(), Boolean("isoString")),
            .. Operation("extractDate", "datePart", [Text("date"), Options("part", "month", Parts)]),
        ],
        Differences = ["Where n8n falls back on the server's time zone, as for a date without an offset, UTC is used."],
    };

    public static NodeDescription Version1 { get; } = Current with
    {
        Versions = [1],
        Parameters =
        [
            Options("action", "format", ["calculate", "format"]),
            Text("value").Required(),
            Text("dataPropertyName", "data").Required().Titled("Output Field"),
            Boolean("custom").When("action", "format"),
            Text("toFormat").When("action", "format").When("custom", true).Described("In the tokens of Moment.js."),
            Options(
                    "toFormat",
                    "MM/DD/YYYY",
                    ["MM/DD/YYYY", "YYYY/MM/DD", "MMMM DD YYYY", "MM-DD-YYYY", "YYYY-MM-DD", "X", "x"])
                .When("action", "format")
                .When("custom", false),
            Collection("options", Text("fromFormat"), Text("fromTimezone", "UTC"), Text("toTimezone", "UTC"))
                .When("action", "format"),
            Options("operation", "add", ["add", "subtract"]).When("action", "calculate"),
            Number("duration").When("action", "calculate"),
            Options("timeUnit", "days", Units).When("action", "calculate"),
            Collection("options", Text("fromFormat")).When("action", "calculate"),
        ],
        Differences = [.. Current.Differences, "The token `z`, a zone's short name, is refused outside UTC."],
    };

    private static IEnumerable<Parameter> Operation(
        string name,
        string outputField,
        Parameter[] parameters,
        params Parameter[] options) => parameters
        .Append(Text("outputFieldName", outputField))
        .Append(Collection("options", [Boolean("includeInputFields"), .. options]))
        .Select(parameter => parameter.When("operation", name));

    private static Parameter[] Shift() =>
        [Text("magnitude").Required().Titled("Date"), Options("timeUnit", "days", Units), Number("duration")];

    private static Parameter[] Formats() =>
    [
        Text("date"),
        Options(
            "format",
            "MM/dd/yyyy",
            ["custom", "MM/dd/yyyy", "yyyy/MM/dd", "MMMM dd yyyy", "MM-dd-yyyy", "yyyy-MM-dd", "X", "x"]),
        Text("customFormat").When("format", "custom").Described("In Luxon's tokens."),
    ];

    private static Parameter[] Rounding() =>
    [
        Text("date"),
        Options("mode", "roundDown", ["roundDown", "roundUp"]),
        Options("toNearest", "month", Parts).When("mode", "roundDown"),
        Options("to", "month", ["month"]).When("mode", "roundUp"),
    ];

    private static Parameter[] Span() =>
    [
        Text("startDate"),
        Text("endDate"),
        MultiOptions("units", [.. Parts, "millisecond"]).WithDefaultJson("""["day"]"""),
    ];
}
