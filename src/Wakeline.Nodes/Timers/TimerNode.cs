using System.Security.Cryptography;
using System.Text;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Timers;

internal sealed class TimerNode : ItemNode
{
    private static readonly string[] Fields = ["interval", "at", "every", "cron"];
    private static readonly string[] OptionalFields = ["timeZone", "until", "maxFires", "missed"];

    public override NodeDescription Description { get; } = new("wakeline.timer", "Timer")
    {
        Summary = "Sets, lists or cancels timers, each of which wakes the workflow later with a prompt.",
        Group = NodeGroup.Flow,
        TouchesOutside = true,
        IsUsableAsTool = true,
        Parameters =
        [
            Options("operation", "set", ["set", "list", "cancel"]),
            Text("name").When("operation", "set")
                .Described("It replaces the timer that has this name. If it is blank, one is made up."),
            Text("name").Required().When("operation", "cancel"),
            .. ForSetting().Select(parameter => parameter.When("operation", "set")),
            Collection(
                "options",
                Text("sessionId").Described("The conversation whose timers these are. By default it is the run's."),
                Text("timeZone").Described("An IANA zone. By default it is the workflow's."),
                Text("until").Described("No firing comes after this time."),
                Number("maxFires", 1),
                Options("missed", "once", ["once", "skip", "all"]),
                Json("data").Described("Any JSON, handed back with each firing."),
                Text("trigger").Described("The name of the trigger at which the workflow is woken.")),
        ],
    };

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        var (context, parameters) = (item.Node, item.Parameters);
        var server = context.Host.Server ?? throw new NodeException(
            "The node needs a server. Start one with \"wakeline up\", and deploy the workflow.");
        var timers = server.TimersOf(context, Filled(parameters, "options.sessionId"));
        var key = $"{context.IdempotencyKey}-{item.Index}";
        item.Emit(await (parameters.Text("operation") switch
        {
            "set" => timers.SetAsync(ReadRequest(parameters, key), Filled(parameters, "options.trigger"), key),
            "list" => timers.ListAsync(),
            "cancel" => timers.CancelAsync(parameters.Text("name").Trim()),
            var other => throw new NodeException($"\"operation\" is \"{other}\". Use set, list or cancel."),
        }));
    }

    private static Parameter[] ForSetting() =>
    [
        Text("prompt").Described("What the workflow is told when it is woken."),
        Number("interval").WithDefaultJson("null")
            .Described("Once, this many seconds from now. Give one of interval, at, every and cron."),
        Text("at").Described("Once, at a time such as 2030-03-07T09:00, which may name an offset."),
        Number("every").WithDefaultJson("null").Described("Every so many seconds."),
        Text("cron").Described("At the times of a cron expression such as 0 8 * * MON-FRI."),
        Options("target", "workflow", ["workflow", "channel", "webhook"]),
        Text("workflowId").When("target", "workflow").Described("The workflow to wake, or blank for this one."),
        Text("channel").Required().When("target", "channel"),
        Text("url").Required().When("target", "webhook"),
    ];

    private static JsonObject ReadRequest(Parameters parameters, string key)
    {
        var request = new JsonObject
        {
            ["name"] = Filled(parameters, "name") ?? $"timer-{Digest(key)}",
            ["prompt"] = parameters.Text("prompt"),
            ["target"] = ReadTarget(parameters),
            ["data"] = parameters.Json("options.data"),
        };
        foreach (var path in Fields.Concat(OptionalFields.Select(name => $"options.{name}")))
        {
            // A model that must give every argument gives "" or 0 for those that it does not mean.
            if (Filled(parameters, path) is { } value and not "0")
            {
                request[path.Split('.')[^1]] = value;
            }
        }

        if (Filled(parameters, "interval") == "0" && !Fields.Any(request.ContainsKey))
        {
            request["interval"] = 0;
        }

        return request;
    }

    private static JsonObject? ReadTarget(Parameters parameters) => parameters.Text("target") switch
    {
        "workflow" => Filled(parameters, "workflowId") is { } id
            ? new JsonObject { ["type"] = "workflow", ["workflowId"] = id }
            : null,
        "channel" => new JsonObject { ["type"] = "channel", ["channel"] = parameters.Text("channel") },
        "webhook" => new JsonObject { ["type"] = "webhook", ["url"] = parameters.Text("url") },
        var other => throw new NodeException($"\"target\" is \"{other}\". Use workflow, channel or webhook."),
    };

    private static string Digest(string key) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 4);

    private static string? Filled(Parameters parameters, string path) =>
        parameters.Text(path).Trim() is { Length: > 0 } text ? text : null;
}
