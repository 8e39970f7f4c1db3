using System.Text.Json;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline fanout</c>.</summary>
internal static class FanOutCommand
{
    public static Command Create() => new("fanout", "Start and manage fan-outs.")
    {
        Start(),
        List(),
        Results(),
        ById("get", "Show a fan-out.", fanOuts => fanOuts.GetAsync),
        ById("cancel", "End a fan-out, keeping its results.", fanOuts => fanOuts.CancelAsync),
        ById("retry", "Run again the children that have not succeeded.", fanOuts => fanOuts.RetryAsync),
    };

    private static Command Start()
    {
        var items = Inputs.Argument("ITEMS", "A file with a JSON array, or - for standard input.");
        var lines = Inputs.Option<bool>("--lines", null, "Take each line of ITEMS that is not blank as a text item.");
        var target = Inputs.Target("--to", "Who does the children's work");
        target.Required = true;
        var parallel = Inputs.Option<int?>("--max-parallel", "N", "The most children that are out at once.");
        var timeout = Inputs.Option<int?>("--timeout", "SECONDS", "How long the whole fan-out has (3600).");
        var attempts = Inputs.Option<int?>("--max-attempts", "N", "How many failed attempts end a child (3).");
        var join = Inputs.Option<string>("--join", "all|any|N", "How many children must succeed (all).");
        var failFast = Inputs.Option<bool>("--fail-fast", null, "End at the first child that fails.");
        var notify = Inputs.Target("--notify", "Who is told of the end");
        var wait = Inputs.Option<bool>("--wait", null, "Wait until it ends, and print the results.");
        var key = Inputs.IdempotencyKey();
        var command = new Command("start", "Start a fan-out.")
        {
            items, lines, target, parallel, timeout, attempts, join, failFast, notify, wait, key,
        };
        return command.Shows(async (call, client, cancel) =>
        {
            var payloads = ReadItems(call.GetRequiredValue(items), call.GetValue(lines));
            var request = new NewFanOut(call.GetRequiredValue(target), payloads)
            {
                MaxParallel = call.GetValue(parallel),
                TimeoutSeconds = call.GetValue(timeout),
                MaxAttempts = call.GetValue(attempts),
                Join = call.GetValue(join),
                FailFast = call.GetValue(failFast),
                Notify = call.GetValue(notify),
            };
            var started = await client.FanOuts.StartAsync(request, call.GetValue(key), cancel);
            return call.GetValue(wait)
                ? await ShowResultsAsync(client, await client.FanOuts.WaitAsync(started.Id, null, cancel), cancel)
                : Show(started);
        });
    }

    private static Command List()
    {
        var state = Inputs.Option<FanOutState?>("--state", "running|completed|error", "Only those in this state.");
        return new Command("list", "List fan-outs.") { state }.Shows(async (call, client, cancel) =>
        {
            var data = await client.FanOuts.ListAsync(call.GetValue(state), cancel).AllAsync();
            return new Shown(new { data }, data.Count == 0 ? "No fan-outs." : string.Join('\n', data.Select(Line)));
        });
    }

    private static Command Results() =>
        new Command("results", "Show each child's state and result.").ShowsById(async (client, id, cancel) =>
            await ShowResultsAsync(client, await client.FanOuts.GetAsync(id, cancel), cancel));

    private static Command ById(
        string name, string description, Func<FanOutsClient, Func<Guid, CancellationToken, Task<FanOut>>> action) =>
        new Command(name, description)
            .ShowsById(async (client, id, cancel) => Show(await action(client.FanOuts)(id, cancel)));

    private static Shown Show(FanOut fanOut) => new(fanOut, Line(fanOut));

    private static async Task<Shown> ShowResultsAsync(WakelineClient client, FanOut fanOut, CancellationToken cancel)
    {
        var data = await client.FanOuts.ResultsAsync(fanOut.Id, cancel).AllAsync();
        var text = string.Join('\n', [Line(fanOut), .. data.Select(Line)]);
        return new Shown(new { fanout = fanOut, data }, text, Failed: fanOut.State == FanOutState.Error);
    }

    private static object[] ReadItems(string path, bool asLines)
    {
        var text = Inputs.ReadText(path);
        if (asLines)
        {
            return [.. text.Split('\n', '\r').Where(line => !string.IsNullOrWhiteSpace(line))];
        }

        var source = Inputs.Describe(path);
        return Inputs.ParseJson(text, source) is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Cast<object>()]
            : throw CliException.WrongCall($"{source} is not a JSON array. For an item a line, add --lines.");
    }

    private static string Line(FanOut fanOut) =>
        $"{fanOut.Id}  {Core.Json.Name(fanOut.State),-9}  "
        + $"{fanOut.Completed} of {fanOut.Total} completed, {fanOut.Failed} failed";

    private static string Line(ChildResult child) =>
        $"{child.Index}  {Core.Json.Name(child.State),-10}  {child.Result?.GetRawText()}";
}
