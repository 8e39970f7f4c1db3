using static Wakeline.Functions.Mcp.Argument;

namespace Wakeline.Functions.Mcp.Tools;

internal static class PatchArguments
{
    private static readonly Argument Kind = Choice(
        "type",
        "Each takes these fields and no others. addNode: node. deleteNode: nodeId. updateNode: nodeId, updates. "
            + "setParam: nodeId, paramPath, value. unsetParam: nodeId, paramPath. connect and disconnect: from, to. "
            + "setWorkflowProperty: property, value. addTag and removeTag: tag.",
        "addNode", "deleteNode", "updateNode", "setParam", "unsetParam", "connect", "disconnect",
        "setWorkflowProperty", "addTag", "removeTag");

    private static readonly Argument Node = Text("nodeId", "A node's name or id.");

    private static readonly Argument Operation = Object(
        "",
        "",
        Kind.Required(),
        Node,
        Object("node", "{name, type, typeVersion, parameters}. Its name must be new in the workflow.").For("addNode"),
        Object("updates", "Fields of the node, each replaced whole. A new name is carried into all that refers to it.")
            .For("updateNode"),
        Text("paramPath", "A path inside the node's parameters, such as url or rules.values[0].name."),
        Any("value", "Any JSON. Text that begins with = is an expression: \"={{ $json.name }}\".")
            .For("setParam", "setWorkflowProperty"),
        End("from", "output"),
        End("to", "input"),
        Text("property", "name, description, settings, meta or pinData, or a path such as settings.timezone."),
        Text("tag", "A tag's name."));

    public static Argument Operations =>
        List("ops", "The operations, in order.", Operation).Required() with { Alias = "operations" };

    private static Argument End(string name, string port) => Object(
        name,
        $"The node whose {port} it is.",
        Node.Required(),
        Integer($"{port}Index", 0, null, "Default 0."),
        Text($"{port}Type", "Default main. A sub-node has a type such as ai_tool or ai_languageModel."));
}
