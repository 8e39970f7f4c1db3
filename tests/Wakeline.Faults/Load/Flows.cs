using Wakeline.Faults.Schedules;

namespace Wakeline.Faults.Load;

internal enum Shape
{
    /// <summary>Two HTTP steps, a Wait for a callback, a sub-workflow with a third step, and a fourth.</summary>
    Stepped,

    /// <summary>Copies two fields, for which no script engine is needed.</summary>
    Plain,

    /// <summary>Computes its result in a Code node, with a random number in it.</summary>
    Scripted,
}

/// <summary>The workflows of the load: each shape with each way to start. All take <c>{body: {item, n}}</c>.</summary>
internal static class Flows
{
    public const int Steps = 4;
    public const string ByRoute = "route";

    /// <summary>The run route, and a webhook in each of its response modes.</summary>
    public static readonly string[] Starts = [ByRoute, "onReceived", "lastNode", "responseNode"];

    /// <summary>Names the workflow of one step, which is the sub-workflow and a target of fan-outs.</summary>
    public static readonly Flow Step = new() { Id = "step" };

    /// <summary>Also its webhook's path.</summary>
    public static string IdOf(Shape shape, string start) => $"{shape}-{start}";

    public static IEnumerable<Flow> All(Uri receiver)
    {
        yield return new Flow { Id = Step.Id }
            .Then("Start", "executeWorkflowTrigger", 1.1, new { inputSource = "passthrough" })
            .Visit("Third", receiver, "$json");
        foreach (var shape in Enum.GetValues<Shape>())
        {
            foreach (var start in Starts)
            {
                var flow = new Flow { Id = IdOf(shape, start) }.Begin(start).Compute(shape, receiver);
                yield return start == "responseNode" ? flow.Then("Reply", "respondToWebhook", 1.1) : flow;
            }
        }
    }

    private static Flow Begin(this Flow flow, string start) => start == ByRoute
        ? flow.Then("Start", "manualTrigger", 1)
        : flow.Then("Start", "webhook", 2, new { httpMethod = "POST", path = flow.Id, responseMode = start });

    private static Flow Compute(this Flow flow, Shape shape, Uri receiver) => shape switch
    {
        Shape.Plain => flow.Set(("item", "string", "$json.body.item"), ("value", "number", "$json.body.n")),
        Shape.Scripted => flow.Code(
            "Square", "const { item, n } = $json.body;\nreturn { item, value: n * n, nonce: `${Math.random()}` };"),

        // The number comes back with the callback, so a callback that reached another run would spoil the result.
        _ => flow
            .Visit("First", receiver, "$json.body")
            .Visit("Second", receiver, "{ ...$json, resumeUrl: $execution.resumeUrl }")
            .AwaitCallback("Wait")
            .Set(
                ("item", "string", "$('Second').first().json.item"),
                ("trail", "array", "$('Second').first().json.trail"),
                ("n", "number", "$json.body.n"))
            .Call("Call", Step)
            .Visit("Fourth", receiver, "$json"),
    };

    // A pause can make a request time out in an instance that still holds the run. That is no reason for it to fail.
    private static Flow Visit(this Flow flow, string name, Uri receiver, string fields) => flow.Post(
        name,
        $"{receiver}step",
        $"Object.assign({{ sender: $env.{Instance.ProcessVariable} }}, {fields})",
        new { retryOnFail = true, maxTries = 5 });

    private static Flow Set(this Flow flow, params (string Name, string Type, string Value)[] fields)
    {
        var assignments = fields.Select(field =>
            new { name = field.Name, type = field.Type, value = $"={{{{ {field.Value} }}}}" });
        return flow.Then("Pick", "set", 3.4, new { assignments = new { assignments } });
    }
}
