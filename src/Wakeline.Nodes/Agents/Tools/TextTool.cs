namespace Wakeline.Nodes.Agents.Tools;

/// <summary>A tool whose output is one item, with what the model is told under <c>response</c>.</summary>
internal abstract class TextTool : ToolNode
{
    /// <summary>The choice of a schema for the arguments, in place of one text.</summary>
    protected static IEnumerable<Parameter> InputSchema =>
    [
        Parameter.Boolean("specifyInputSchema"),
        .. Schemas.Source.Select(parameter => parameter.When("specifyInputSchema", true)),
    ];

    public override string ToToolResult(NodeContext context, IReadOnlyList<Item> output) =>
        Js.ToTextOrJson(output[0].Json["response"]);

    protected static NodeOutput Respond(JsonNode? response) =>
        NodeOutput.Of([new Item(new() { ["response"] = response })]);

    /// <summary>The schema of a tool that takes one text, called <c>input</c>.</summary>
    protected static JsonObject OneText(bool isRequired = true) => Schemas.ForObject(
        new() { ["input"] = new JsonObject { ["type"] = "string" } }, isRequired ? ["input"] : []);

    protected static string InputOf(NodeContext context) => Js.AsString(context.ToolArguments?["input"]) ?? "";

    /// <summary>Older versions have a parameter for the name.</summary>
    protected static string NameOf(string nodeName, Parameters parameters) =>
        parameters.Text("name") is [_, ..] name ? name : nodeName;

    /// <summary>The schema that the user gave, or else what <c>$fromAI</c> asks for, or else null.</summary>
    protected static JsonObject? FindSchema(Parameters parameters, string askingParameter, bool requiresAll)
    {
        if (parameters.Boolean("specifyInputSchema"))
        {
            var schema = Schemas.Read(parameters, requiresAll);
            return Js.ToText(schema["type"] ??= "object") == "object"
                ? schema
                : throw new NodeException("A tool's input schema must be of type object. Put the value in a field.");
        }

        var asked = ToolDefinition.SchemaFromAI(parameters.Raw(askingParameter));
        return asked["properties"] is JsonObject { Count: > 0 } ? asked : null;
    }
}
