using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Wakeline.Nodes.FileContent;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Calendars;

/// <summary>Writes an iCalendar file of one event.</summary>
internal static class EventFile
{
    public const string Difference = "A calendar file has its lines in another order. Its times without an offset are "
        + "always in the workflow's zone.";

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Text("title"),
        Parameter.DateTime("start").Required(),
        Parameter.DateTime("end").Required(),
        Boolean("allDay"),
        Collection(
            "additionalFields",
            FixedCollection("attendeesUi", Rows("attendeeValues", Text("name"), Text("email"), Boolean("rsvp"))),
            Options("busyStatus", "", ["BUSY", "TENTATIVE"]),
            Text("calName"),
            Text("description"),
            Text("fileName"),
            FixedCollection("geolocationUi", Group("geolocationValues", Text("lat"), Text("lon"))),
            Text("location"),
            Text("recurrenceRule"),
            FixedCollection("organizerUi", Group("organizerValues", Text("name"), Text("email"))),
            Number("sequence"),
            Options("status", "CONFIRMED", ["CONFIRMED", "CANCELLED", "TENTATIVE"]),
            Text("uid"),
            Text("url"),
            Boolean("useWorkflowTimezone")),
    ];

    public static BinaryData Write(ItemContext item)
    {
        var more = item.Parameters.Section("additionalFields");
        var calendar = new Calendar { Method = "PUBLISH", Scale = "GREGORIAN" };
        if (Filled(more, "calName") is { } name)
        {
            calendar.AddProperty("X-WR-CALNAME", name);
        }

        calendar.Events.Add(MakeEvent(item.Parameters, more, item.Node.Host.Time.GetUtcNow()));
        var text = new CalendarSerializer().SerializeToString(calendar)!;
        return NewFile.Of(Encoding.UTF8.GetBytes(text), Filled(more, "fileName") ?? "event.ics", "text/calendar");
    }

    private static CalendarEvent MakeEvent(Parameters parameters, Parameters more, DateTimeOffset now)
    {
        var start = parameters.Date("start") ?? throw new NodeException("\"start\" is blank. Give it a date.");
        var end = parameters.Date("end") ?? start;
        var isAllDay = parameters.Boolean("allDay");
        var entry = new CalendarEvent
        {
            Uid = Filled(more, "uid") ?? Guid.NewGuid().ToString(),
            Summary = Filled(parameters, "title"),
            DtStamp = new(now.UtcDateTime),
            Start = isAllDay ? new CalDateTime(DateOnly.FromDateTime(start.DateTime)) : new(start.UtcDateTime),
            End = isAllDay ? new CalDateTime(DateOnly.FromDateTime(end.DateTime).AddDays(1)) : new(end.UtcDateTime),
            Description = Filled(more, "description"),
            Location = Filled(more, "location"),
            Status = Filled(more, "status"),
            Sequence = more.WholeNumber("sequence"),
            Url = Filled(more, "url") is { } url ? new Uri(url) : null,
            Organizer = more.Rows("organizerUi.organizerValues")
                .Select(row => new Organizer { Value = Mailbox(row), CommonName = Name(row) }).FirstOrDefault(),
            GeographicLocation = more.Rows("geolocationUi.geolocationValues")
                .Select(row => new GeographicLocation(row.Number("lat"), row.Number("lon"))).FirstOrDefault(),
        };
        foreach (var row in more.Rows("attendeesUi.attendeeValues"))
        {
            entry.Attendees.Add(new Attendee(Mailbox(row)) { CommonName = Name(row), Rsvp = row.Boolean("rsvp") });
        }

        if (Filled(more, "recurrenceRule") is { } rule)
        {
            entry.AddProperty(new CalendarProperty("RRULE", new RecurrencePattern(rule)));
        }

        if (Filled(more, "busyStatus") is { } status)
        {
            entry.AddProperty("X-MICROSOFT-CDO-BUSYSTATUS", status);
        }

        return entry;
    }

    private static Uri Mailbox(Parameters person) =>
        Uri.TryCreate($"mailto:{person.Text("email")}", UriKind.Absolute, out var address)
        && !person.Text("email").Any(char.IsControl)
            ? address
            : throw new NodeException($"\"{person.Text("email")}\" is not an email address. Correct it.");

    /// <summary>The format cannot spell a quote or a line break in a name.</summary>
    private static string Name(Parameters person) => person.Text("name").ReplaceLineEndings(" ").Replace('"', '\'');

    private static string? Filled(Parameters from, string name) =>
        from.Text(name) is { Length: > 0 } text ? text : null;
}
