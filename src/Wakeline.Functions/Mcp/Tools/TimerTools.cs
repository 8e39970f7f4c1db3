using System.Globalization;
using System.Text.Json.Nodes;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Timers;
using Wakeline.Functions.Http;
using static Wakeline.Functions.Mcp.Argument;
using static Wakeline.Functions.Mcp.Tools.SharedArguments;
using Timer = Wakeline.Core.Timers.Timer;

namespace Wakeline.Functions.Mcp.Tools;

internal sealed class TimerTools(ScopedTimers timers, Postgres postgres)
{
    private static readonly Argument Owner = Text("owner", "Whose timer. Leave it out for your own.");

    public McpTool[] All =>
    [
        new("set_timer", nameof(TimerFunctions.SetTimer), Effect.Changes, SetAsync)
        {
            Description = "Schedule a prompt for your future self, once or repeatedly. Say when with exactly one of "
                + "interval, at, every and cron. Without a target, claim_commands gives you the prompt when it is "
                + "due. A timer with the same name is replaced. The reply has the time now and the next firings.",
            Arguments =
            [
                Text("name", "A short name, by which you can replace or cancel it.").Required(),
                Text("prompt", "What you will be told. Put in all that you will need to know then.").Required(),
                Number("interval", "Fire once, this many seconds from now. 600 is ten minutes."),
                Text("at", "Fire once, at a time such as 2030-03-07T09:00 in timeZone, or with a Z or an offset."),
                Number("every", "Fire again and again, this many seconds apart, the first time after as many."),
                Text("cron", "Fire by minute, hour, day, month and weekday in timeZone: \"0 9 * * 1-5\"."),
                Text("timeZone", "An IANA zone such as Europe/Berlin, for at, cron and until. Default UTC."),
                Text("until", "Fire no later than this time, written like at."),
                Integer("maxFires", 1, null, "Stop after this many firings."),
                Choice<MissedSlots>("missed", "How many firings the slots missed in an outage make. Default once."),
                Any("data", "Any JSON, to be handed back with the prompt."),
                Target("target", "Who gets the firing. Leave it out to get it yourself."),
                Owner,
            ],
        },
        new("list_timers", nameof(TimerFunctions.ListTimers), Effect.Reads, ListAsync)
        {
            Description = "List timers with their prompts and next firings, oldest first. Also tells the time now.",
            Arguments =
            [
                Choice<TimerState>("state", "Only timers in this state. Default: the sleeping and the paused."),
                Text("owner", "Only this owner's. An agent's key sees only its own anyway."),
                Limit,
                Cursor,
            ],
        },
        new("cancel_timer", nameof(TimerFunctions.CancelTimer), Effect.Changes, CancelAsync)
        {
            Description = "Cancel a timer, by its name or its id. Firings that nobody has claimed yet are withdrawn.",
            Arguments = [Text("name", "The timer's name."), Text("id", "Or its id.") with { Alias = "timerId" }, Owner],
            IfNotFound = "list_timers shows those that there are.",
        },
    ];

    private async Task<object> SetAsync(ToolCall call)
    {
        var request = ScopedTimers.WithDefaults(call.BodyWithout(), call.Owner, call.Inbox);
        var timer = await timers.SetAsync(call.Key, request, once: null);
        var reply = Show(timer, timer.CreatedAt, withNow: true);
        if (call["at"] is not null && timer.NextAt < timer.CreatedAt)
        {
            reply["warning"] = "That time has passed, so the timer is due at once. If that is wrong, set it again.";
        }

        if (timer.Target is ChannelTarget { Channel: var channel } && channel == call.Inbox)
        {
            reply["next"] = "When it is due, claim_commands with no channel gives you the prompt.";
        }

        return reply;
    }

    private async Task<object> ListAsync(ToolCall call)
    {
        var state = call["state"]?.Choice<TimerState>();
        var filter = new TimerFilter(call["owner"]?.Text(), state) { OnlyLive = state is null };
        var page = await timers.ListAsync(call.Key, filter, call.Page<TimerPlace>());
        var now = await NowAsync();
        var data = page.Data.Select(timer => Show(timer, now, withNow: false));
        return new { now = Spell(now, TimeZoneInfo.Utc), weekday = $"{now.DayOfWeek}", data, page.NextCursor };
    }

    private async Task<object> CancelAsync(ToolCall call)
    {
        // Models put either in either. Only a timer that is live is known by its name.
        var given = (call["id"] ?? call["name"] ?? throw RefusalException.Invalid("name", "or id is needed.")).Name();
        var filter = new TimerFilter(call["owner"]?.Text() ?? call.Owner, null) { Name = given, OnlyLive = true };
        var named = await timers.ListAsync(call.Key, filter, new PageRequest<TimerPlace>(1, null));
        var id = named.Data is [var live] ? live.Id : Ids.Parse("live timer", given);
        return Show(await timers.CancelAsync(call.Key, id), await NowAsync(), withNow: true);
    }

    private Task<DateTime> NowAsync() => postgres.ReadAsync(session => session.NowAsync());

    /// <summary>Times are in the timer's own zone, so that the model can pass them on as they are.</summary>
    private static JsonObject Show(Timer timer, DateTime now, bool withNow)
    {
        var zone = TimeZoneInfo.TryFindSystemTimeZoneById(timer.TimeZone, out var found) ? found : TimeZoneInfo.Utc;
        var slots = timer.NextFirings;
        var view = new
        {
            now = withNow ? Spell(now, zone) : null,
            weekday = withNow ? $"{TimeZoneInfo.ConvertTime(now, zone).DayOfWeek}" : null,
            timer.Id,
            timer.Owner,
            timer.Name,
            timer.State,
            timer.NextAt,
            nextFirings = slots.Select(slot => Spell(slot, zone)),
            dueInSeconds = slots is [] ? (double?)null : Math.Max(Math.Round((slots[0] - now).TotalSeconds), 0),
            timer.Prompt,
            timer.Data,
            timer.Target,
            timer.Every,
            timer.Cron,
            timer.TimeZone,
            timer.Until,
            timer.MaxFires,
            timer.Fires,
        };
        return Replies.Brief(view);
    }

    private static string Spell(DateTime time, TimeZoneInfo zone) =>
        TimeZoneInfo.ConvertTime(new DateTimeOffset(time), zone)
            .ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);
}
