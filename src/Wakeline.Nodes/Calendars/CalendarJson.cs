using System.Globalization;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Wakeline.Nodes.DateAndTime;

namespace Wakeline.Nodes.Calendars;

/// <summary>Reads the events of an iCalendar file, under the names that n8n gives their fields.</summary>
internal static class CalendarJson
{
    public const string Difference = "A calendar's events are read, without their alarms and exception dates. "
        + "Their text is unescaped.";

    public static JsonObject Read(string text)
    {
        var calendar = Ical.Net.Calendar.Load(text) ?? throw new InvalidDataException("it has no BEGIN:VCALENDAR");
        return Fields(
            ("version", calendar.Version),
            ("prodId", calendar.ProductId),
            ("method", calendar.Method),
            ("events", List(calendar.Events, ReadEvent)));
    }

    private static JsonObject ReadEvent(CalendarEvent entry) => Fields(
        ("uid", entry.Uid),
        ("summary", entry.Summary),
        ("stamp", ReadDate(entry.DtStamp)),
        ("start", ReadDate(entry.DtStart)),
        ("end", ReadDate(entry.DtEnd)),
        ("duration", entry.Duration is { } span ? ReadDuration(span) : null),
        ("description", entry.Description),
        ("location", entry.Location),
        ("status", entry.Status),
        ("geo", entry.GeographicLocation is { } at ? $"{Js.Format(at.Latitude)};{Js.Format(at.Longitude)}" : null),
        ("categories", List(entry.Categories, category => category)),
        ("url", entry.Url?.OriginalString),
        ("class", entry.Class),
        ("timeTransparent", entry.Transparency),
        ("priority", entry.Priority == 0 ? null : Js.Format(entry.Priority)),
        ("created", ReadDate(entry.Created)),
        ("lastModified", ReadDate(entry.LastModified)),
        ("recurrenceRule", entry.Properties.Get<RecurrencePattern>("RRULE") is { } rule ? ReadRule(rule) : null),
        ("organizer", entry.Organizer is { } host
            ? Fields(("name", host.CommonName), ("email", Email(host.Value)))
            : null),
        ("attendees", List(entry.Attendees, guest => Fields(
            ("email", Email(guest.Value)),
            ("name", guest.CommonName),
            ("partstat", guest.ParticipationStatus),
            ("role", guest.Role)))));

    private static JsonObject ReadDuration(Duration span) => Fields(
        ("weeks", span.Weeks),
        ("days", span.Days),
        ("hours", span.Hours),
        ("minutes", span.Minutes),
        ("seconds", span.Seconds));

    private static JsonObject ReadRule(RecurrencePattern rule) => Fields(
        ("frequency", rule.Frequency.ToString().ToUpperInvariant()),
        ("count", rule.Count),
        ("until", ReadDate(rule.Until)),
        ("byDay", List(rule.ByDay, day => Fields(
            ("day", day.DayOfWeek.ToString()[..2].ToUpperInvariant()), ("occurence", day.Offset)))),
        ("byMonthday", List(rule.ByMonthDay, day => day)),
        ("interval", rule.Interval == 1 ? null : rule.Interval));

    private static JsonObject? ReadDate(CalDateTime? date) => date is null ? null : Fields(
        ("date", IsoTime.Write(date.AsUtc)),
        ("type", date.HasTime ? "DATE-TIME" : "DATE"),
        ("local", date.IsUtc || date.IsFloating ? null : Fields(
            ("date", IsoTime.Write(date.Value)),
            ("timezone", date.TzId),
            ("tzoffset", (date.Value < date.AsUtc ? "-" : "+")
                + (date.Value - date.AsUtc).ToString("hhmm", CultureInfo.InvariantCulture)))));

    private static string? Email(Uri? mailbox) => mailbox?.OriginalString.Split(':', 2)[^1];

    private static JsonArray? List<T>(IEnumerable<T> source, Func<T, JsonNode?> read) =>
        new JsonArray([.. source.Select(read)]) is { Count: > 0 } list ? list : null;

    private static JsonObject Fields(params (string Name, JsonNode? Value)[] fields) =>
        new(fields.Where(field => field.Value is not null)
            .Select(field => KeyValuePair.Create(field.Name, field.Value)));
}
