using System.CommandLine;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline timer</c>.</summary>
internal static class TimerCommand
{
    public static Command Create() => new("timer", "Set and manage timers.")
    {
        Set(),
        List(),
        ById("get", "Show a timer.", timers => timers.GetAsync),
        ById("cancel", "Cancel a timer and withdraw its undelivered firings.", timers => timers.CancelAsync),
        ById("fire", "Fire a timer now.", timers => timers.FireAsync),
        ById("pause", "Keep a timer from firing.", timers => timers.PauseAsync),
        ById("resume", "Let a paused timer fire again.", timers => timers.ResumeAsync),
    };

    private static Command Set()
    {
        var owner = new Argument<string>("OWNER");
        var name = Inputs.Argument("NAME", "The owner's timer of this name is replaced.");
        var prompt = Inputs.Argument("PROMPT", "What the owner is told, or - for standard input.");
        var target = Inputs.Target("--to", "Who is woken");
        target.Required = true;
        var interval = Inputs.Seconds("--interval", "Fire once, this long from now.");
        var at = Inputs.Option<string>("--at", "TIME", "Fire once, at a time such as 2030-03-07T09:00.");
        var every = Inputs.Seconds("--every", "Fire again and again, this far apart.");
        var cron = Inputs.Option<string>("--cron", "CRON", "Fire by a cron expression of 5 or 6 fields.");
        var zone = Inputs.Option<string>("--time-zone", "ZONE", "The IANA zone of --at, --cron and --until (UTC).");
        var until = Inputs.Option<string>("--until", "TIME", "Fire no later than this.");
        var maxFires = Inputs.Option<int?>("--max-fires", "N", "Fire at most this many times.");
        var missed = Inputs.Option<MissedSlots>("--missed", "once|skip|all", "What missed slots make (once).");
        var data = Inputs.Option<string>("--data", "JSON", "A value to go along with the prompt.");
        var key = Inputs.IdempotencyKey();
        var command = new Command("set", "Set a timer.")
        {
            owner, name, prompt, target, interval, at, every, cron, zone, until, maxFires, missed, data, key,
        };
        return command.Shows(async (call, client, cancel) =>
        {
            var text = Inputs.TextOrStandardInput(call.GetRequiredValue(prompt));
            var timer = new NewTimer(
                call.GetRequiredValue(owner), call.GetRequiredValue(name), text, call.GetRequiredValue(target))
            {
                Interval = call.GetValue(interval),
                At = call.GetValue(at),
                Every = call.GetValue(every),
                Cron = call.GetValue(cron),
                TimeZone = call.GetValue(zone),
                Until = call.GetValue(until),
                MaxFires = call.GetValue(maxFires),
                Missed = call.GetValue(missed),
                Data = call.GetValue(data) is { } json ? Inputs.ParseJson(json, "--data") : null,
            };
            return Show(await client.Timers.SetAsync(timer, call.GetValue(key), cancel));
        });
    }

    private static Command List()
    {
        var owner = Inputs.Option<string>("--owner", "OWNER", "Only this owner's.");
        var state = Inputs.Option<TimerState?>(
            "--state", "sleeping|paused|done|cancelled", "Only those in this state.");
        return new Command("list", "List timers.") { owner, state }.Shows(async (call, client, cancel) =>
        {
            var data = await client.Timers.ListAsync(call.GetValue(owner), call.GetValue(state), cancel).AllAsync();
            return new Shown(new { data }, data.Count == 0 ? "No timers." : string.Join('\n', data.Select(Line)));
        });
    }

    private static Command ById(
        string name, string description, Func<TimersClient, Func<Guid, CancellationToken, Task<AgentTimer>>> action) =>
        new Command(name, description)
            .ShowsById(async (client, id, cancel) => Show(await action(client.Timers)(id, cancel)));

    private static Shown Show(AgentTimer timer) => new(timer, Line(timer));

    private static string Line(AgentTimer timer)
    {
        var next = timer.NextAt is { } slot ? $"{slot.UtcDateTime:s}Z" : "-";
        return $"{timer.Id}  {Core.Json.Name(timer.State),-9}  {next,-20}  {timer.Owner}  {timer.Name}";
    }
}
