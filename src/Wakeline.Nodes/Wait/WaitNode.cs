using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Wait;

internal sealed class WaitNode : Node
{
    private static readonly IReadOnlyList<Choice> Units = ["seconds", "minutes", "hours", "days"];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.wait", "Wait")
    {
        Summary = "Suspends the run for a while, or until a time.",
        Group = NodeGroup.Flow,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("resume", "timeInterval", ["timeInterval", "specificTime", "webhook", "form"])
                .NotImplemented("Wait for an interval or until a time.", "webhook", "form"),
            Number("amount", 1).When("resume", "timeInterval").Before(1.1),
            Number("amount", 5).When("resume", "timeInterval").Since(1.1),
            Options("unit", "hours", Units).When("resume", "timeInterval").Before(1.1),
            Options("unit", "seconds", Units).When("resume", "timeInterval").Since(1.1),
            Parameter.DateTime("dateTime").Required().When("resume", "specificTime")
                .Described("In the workflow's time zone, unless it names an offset."),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var now = context.Host.Time.GetUtcNow();
        var until = context.Parameters.Text("resume") == "specificTime"
            ? context.Parameters.Date("dateTime") ?? throw new NodeException("\"dateTime\" is blank. Give it a date.")
            : AddInterval(now, context.Parameters);
        return until > now ? NodeOutput.SuspendUntil(until) : NodeOutput.Of(context.Items);
    }

    private static DateTimeOffset AddInterval(DateTimeOffset now, Parameters parameters)
    {
        var amount = parameters.Number("amount");
        var seconds = amount * parameters.Text("unit") switch
        {
            "seconds" => 1,
            "minutes" => 60,
            "hours" => 60 * 60,
            "days" => 24 * 60 * 60,
            var other => throw new NodeException($"\"unit\" is \"{other}\". Use seconds, minutes, hours or days."),
        };
        return seconds >= 0 && seconds < (DateTimeOffset.MaxValue - now).TotalSeconds - 1
            ? now.AddSeconds(seconds)
            : throw new NodeException(
                $"\"amount\" is {Js.Format(amount)}. Use 0 or more, for a wait that ends before the year 10000.");
    }
}
