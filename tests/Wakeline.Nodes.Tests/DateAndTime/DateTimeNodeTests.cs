using Microsoft.Extensions.Time.Testing;

namespace Wakeline.Nodes.Tests.DateAndTime;

public class DateTimeNodeTests
{
    private const string Date = "'2024-01-31T15:04:05.678Z'";
    private const string Between =
        $"operation: 'getTimeBetweenDates', startDate: {Date}, endDate: '2025-04-02T01:00:00Z', ";

    [Theory]
    [InlineData("", "{currentDate: '2026-03-07T18:30:00.000-05:00'}")]
    [InlineData(
        "includeTime: false, options: {timezone: 'Asia/Tokyo'}",
        "{currentDate: '2026-03-08T00:00:00.000+09:00'}")]
    [InlineData(
        $"operation: 'addToDate', magnitude: {Date}, duration: 1, timeUnit: 'quarters'",
        "{newDate: '2024-04-30T10:04:05.678-04:00'}")]
    [InlineData(
        $"operation: 'subtractFromDate', magnitude: {Date}, duration: 1.5",
        "{newDate: '2024-01-29T22:04:05.678-05:00'}")]
    [InlineData(
        "operation: 'addToDate', magnitude: '={{ $now }}', duration: 1",
        "{newDate: '2026-03-08T18:30:00.000-04:00'}")]
    [InlineData($"operation: 'formatDate', date: {Date}, format: 'X'", "{formattedDate: '1706713445'}")]
    [InlineData("operation: 'formatDate', date: '={{ null }}'", "{formattedDate: null}")]
    [InlineData("operation: 'formatDate', date: '={{ $json.missing }}'", "{}")]
    [InlineData(
        $"operation: 'roundDate', date: {Date}, toNearest: 'week'",
        "{roundedDate: '2024-01-29T00:00:00.000-05:00'}")]
    [InlineData(
        $"operation: 'roundDate', date: {Date}, mode: 'roundUp'",
        "{roundedDate: '2024-02-01T00:00:00.000-05:00'}")]
    [InlineData(Between + "units: ['week', 'millisecond']", "{timeDifference: {weeks: 60, milliseconds: 557754322}}")]
    [InlineData(Between + "options: {isoString: true}", "{timeDifference: 'P426.45548983796294D'}")]
    [InlineData($"operation: 'extractDate', date: {Date}, part: 'week'", "{datePart: 5}")]
    [InlineData(
        $"operation: 'extractDate', date: {Date}, outputFieldName: 'a.b', options: {{includeInputFields: true}}",
        "{id: 1, 'a.b': 1}")]
    public async Task Operation_gives_what_n8n_gives(string settings, string expected) =>
        (await RunAsync(settings)).AssertOutput($"[{expected}]");

    [Theory]
    [InlineData("'2024-03-09T01:30:45'", "", "09 01:30 +00:00")]
    [InlineData("'2024-03-09T01:30:45'", "timezone: true", "08 20:30 -05:00")]
    [InlineData("'2024-03-09T12:30:45+05:30'", "", "09 12:00 +05:00")]
    [InlineData("'2024-03-09T01:30:45-08:00'", "", "09 09:30 +00:00")]
    [InlineData("'March 9, 2024 10:00'", "", "09 10:00 +00:00")]
    [InlineData("1709987445", "", "09 12:30 +00:00")]
    [InlineData("'1709987445123'", "", "09 12:30 +00:00")]
    [InlineData("'={{ DateTime.local(2024, 3, 9, {zone: `Asia/Tokyo`}) }}'", "timezone: true", "09 00:00 +09:00")]
    [InlineData("'20240131'", "fromFormat: 'yyyyMMdd', timezone: true", "31 00:00 -05:00")]
    public async Task Date_is_read_and_shown_in_the_zones_that_n8n_uses(string date, string options, string expected) =>
        (await RunAsync($"operation: 'formatDate', format: 'custom', customFormat: 'dd HH:mm ZZ', date: {date}, "
            + $"options: {{{options}}}")).AssertOutput($"[{{formattedDate: '{expected}'}}]");

    [Theory]
    [InlineData("operation: 'extractDate', date: '31/12/2024'", "\"date\" is \"31/12/2024\", which is not a date.")]
    [InlineData("options: {timezone: 'Mars/Base'}", "The time zone \"Mars/Base\" is not known.")]
    [InlineData($"operation: 'addToDate', magnitude: {Date}, duration: 'x'", "\"duration\" must be of type number")]
    [InlineData($"operation: 'addToDate', magnitude: {Date}, duration: 1e15", "off the calendar")]
    [InlineData(Between + "units: []", "\"units\" is empty.")]
    public async Task Bad_input_is_named(string settings, string message) =>
        (await RunAsync(settings)).AssertError(message);

    [Fact]
    public async Task One_bad_date_does_not_stop_the_others()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "dateTime",
            2,
            "{operation: 'extractDate', date: '={{ $json.d }}'}",
            "[{d: 'junk'}, {d: '2024-05-02'}]",
            "{onError: 'continueErrorOutput'}");

        run.AssertOutput("[{datePart: 5}]");
        Assert.Equal("junk", (string?)Assert.Single(run.Items(output: 1)).Json["d"]);
    }

    internal static Task<TestRun> RunAsync(string settings, double version = 2) => new TestWorkflow
    {
        Settings = "{timezone: 'America/New_York'}",
        Host = TestWorkflow.DefaultHost with { Time = new FakeTimeProvider(new(2026, 3, 7, 23, 30, 0, TimeSpan.Zero)) },
    }.Then("Node", "dateTime", version, $"{{{settings}}}").RunAsync("[{id: 1}]");
}
