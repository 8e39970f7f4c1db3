using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ExecutionData;

internal sealed class ExecutionDataNode : ItemNode
{
    private const int MaxLabels = 10;
    private const int MaxKeyLength = 50;
    private const int MaxValueLength = 512;

    public override NodeDescription Description { get; } = new("n8n-nodes-base.executionData", "Execution Data")
    {
        Summary = "Labels the execution, so that it can be found later.",
        Group = NodeGroup.Flow,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("operation", "save", ["save"]),
            FixedCollection("dataToSave", Rows("values", Text("key"), Text("value"))),
        ],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var problems = item.Parameters.Rows("dataToSave.values").Select(row => Save(row, item.Node)).OfType<string>();
        var message = string.Join(' ', problems);
        if (message != "")
        {
            // A label is not worth failing real work for, so only the person trying the workflow out is stopped.
            item.Node.Log(item.Node.Mode == "manual" ? throw new NodeException(message) : message);
        }

        return item.Emit(item.Input);
    }

    /// <summary>Answers with the reason if the label is not valid.</summary>
    private static string? Save(Parameters row, NodeContext node)
    {
        var (key, value) = (row.Text("key"), row.Value("value") ?? (node.Version >= 1.1 ? "" : null));
        if (key == "" || !key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            return $"The key \"{key}\" is not valid. Use letters, digits and underscores.";
        }

        if (Js.TypeName(value) is not ("string" or "number"))
        {
            return $"The value of \"{key}\" is of type {Js.TypeName(value)}. Use text or a number.";
        }

        key = Cut(key, MaxKeyLength);
        if (node.CustomData.Count < MaxLabels || node.CustomData.ContainsKey(key))
        {
            node.CustomData[key] = Cut(Js.ToText(value), MaxValueLength);
        }
        else
        {
            node.Log($"\"{key}\" was not saved: an execution has at most {MaxLabels} labels.");
        }

        return null;
    }

    private static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];
}
