using System.Text.RegularExpressions;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Agents;

/// <summary>An ordinary node under the type <c>…Tool</c>, whose <c>$fromAI</c> calls are its arguments.</summary>
internal sealed partial class NodeAsTool(Node node) : ToolNode
{
    public const string Suffix = "Tool";

    public override NodeDescription Description { get; } = node.Description with
    {
        Type = node.Description.Type + Suffix,
        DisplayName = $"{node.Description.DisplayName} {Suffix}",
        Group = NodeGroup.Agents,
        Aliases = [.. node.Description.Aliases.Select(alias => alias + Suffix)],
        IsUsableAsTool = false,
        Inputs = 0,
        Outputs = Ports.Of(Port.Tool),
        Parameters =
        [
            Parameter.Options("descriptionType", "auto", ["auto", "manual"]),
            Parameter.Text("toolDescription").Described("Tells the model when to call the tool."),
            .. node.Description.Parameters,
        ],
    };

    public int CountOutputs(Parameters parameters) => node.Description.Outputs.For(parameters).Length;

    public override ToolDefinition Define(string nodeName, Parameters parameters)
    {
        var operation = parameters.Text("operation") is [_, ..] name ? $" This one does: {name}." : "";
        var description = parameters.Text("toolDescription") is [_, ..] own ? own : Description.Summary + operation;
        var values = parameters.Raw("")!.AsObject();
        values.Remove("toolDescription");
        return new(nodeName, description, FromAI.SchemaOf(values));
    }

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => node.ExecuteAsync(context);

    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        node.ResumeAsync(context, callback);

    public override ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results) =>
        node.FinishErrandAsync(context, results);

    public override string ToToolResult(NodeContext context, IReadOnlyList<Item> output) =>
        node.ToToolResult(context, output);

    public override bool UsesStaticData(Parameters parameters) => node.UsesStaticData(parameters);

    public override IEnumerable<(string Parameter, string Message)> FindUnsupported(Parameters parameters) =>
    [
        .. node.FindUnsupported(parameters),
        .. from name in Description.Parameters.Where(each => each.Language == "sql").Select(each => each.Name)
           let sql = Js.ToText(parameters.Raw(name))
           where ModelsStatement().IsMatch(sql) && !IsOneExpression(sql)
           select (name, "What a model writes into a query is bound as a value, so $fromAI() cannot begin a statement. "
               + "Either make it the whole query, or use it for values only."),
    ];

    private static bool IsOneExpression(string sql) =>
        TemplateText.Split(sql.TrimStart('=').Trim().TrimEnd(';')).Count(piece => piece.Text != "") == 1;

    [GeneratedRegex(@"(?:^=?|;)\s*\{\{[^}]*\$from(?:AI|Ai|ai)\b", RegexOptions.NonBacktracking)]
    private static partial Regex ModelsStatement();
}
