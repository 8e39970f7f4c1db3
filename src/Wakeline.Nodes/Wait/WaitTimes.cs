using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Wait;

/// <summary>When a wait ends.</summary>
internal static class WaitTimes
{
    public static IReadOnlyList<Choice> Units { get; } = ["seconds", "minutes", "hours", "days"];

    /// <summary>The parameters that <see cref="Limit"/> reads.</summary>
    public static IReadOnlyList<Parameter> LimitParameters { get; } =
    [
        Options("limitType", "afterTimeInterval", ["afterTimeInterval", "atSpecifiedTime"]),
        Number("resumeAmount", 1).When("limitType", "afterTimeInterval"),
        Options("resumeUnit", "hours", Units).When("limitType", "afterTimeInterval"),
        Parameter.DateTime("maxDateAndTime").When("limitType", "atSpecifiedTime"),
    ];

    /// <summary>When a wait for a callback is given up.</summary>
    public static DateTimeOffset Limit(DateTimeOffset now, Parameters parameters) =>
        parameters.Text("limitType") == "atSpecifiedTime"
            ? At(parameters, "maxDateAndTime")
            : After(now, parameters, "resumeAmount", "resumeUnit");

    public static DateTimeOffset At(Parameters parameters, string name) =>
        parameters.Date(name) ?? throw new NodeException($"\"{name}\" is blank. Give it a date.");

    public static DateTimeOffset After(DateTimeOffset now, Parameters parameters, string amountName, string unitName)
    {
        var amount = parameters.Number(amountName);
        var seconds = amount * parameters.Text(unitName) switch
        {
            "seconds" => 1,
            "minutes" => 60,
            "hours" => 60 * 60,
            "days" => 24 * 60 * 60,
            var other => throw new NodeException(
                $"\"{unitName}\" is \"{other}\". Use seconds, minutes, hours or days."),
        };
        return seconds >= 0 && seconds < (DateTimeOffset.MaxValue - now).TotalSeconds - 1
            ? now.AddSeconds(seconds)
            : throw new NodeException(
                $"\"{amountName}\" is {Js.Format(amount)}. Use 0 or more, for a wait that ends before the year 10000.");
    }

    /// <summary>Suspends the run for a callback, which only a server can bring, or until its limit.</summary>
    public static NodeOutput SuspendForCallback(NodeContext context)
    {
        if (context.Parameters.Boolean("limitWaitTime"))
        {
            return NodeOutput.SuspendForCallback(Limit(context.Host.Time.GetUtcNow(), context.Parameters));
        }

        return context.Host.Server is not null
            ? NodeOutput.SuspendForCallback()
            : throw new NodeException(
                "The node needs a server to be called on. Start one with \"wakeline up\", and deploy the workflow.");
    }
}
