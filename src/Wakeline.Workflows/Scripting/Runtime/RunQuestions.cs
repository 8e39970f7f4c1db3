using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>Everything that a script can learn about its run or do to it. <c>js/host.js</c> asks.</summary>
internal sealed class RunQuestions(IScriptHost host, ItemTransfer items)
{
    private const string Nothing = "null";

    private IReadOnlyList<Item> Input => host.Inputs is [var first, ..] ? first : [];

    public string Answer(string question, JsonElement arguments)
    {
        string Text(int position) => arguments[position].GetString()!;
        int Number(int position) => arguments[position].GetInt32();
        IReadOnlyList<Item> Output() => host.GetOutputs(Text(0), Number(1))[Number(2)];

        return question switch
        {
            "run" => Wire.Write(DescribeRun()),
            "node" => Wire.Write(DescribeNode(Text(0))),
            "parameters" => Wire.Write(host.FindNode(Text(0))?.Parameters),
            "context" => Wire.Write(host.GetNodeContext(Text(0))),
            "toolArguments" => Wire.Write(host.ToolArguments),
            "connectedOutput" => Wire.Write(host.FindConnectedOutput(Text(0))),
            "inputItems" => items.SendAll(ReadInput(Number(0), Number(1)), withLinks: false),
            "outputSizes" => Wire.Write(Sizes(host.GetOutputs(Text(0), Number(1)))),
            "outputItems" => items.SendAll(Output(), withLinks: true),
            "outputItem" => items.SendOnce(Output()[Number(3)]),
            "linkedItem" => items.SendOnce(host.FindLinkedItem(Text(0), Number(1))),
            "file" => Bytes(items.GetFile(Number(0)).Content.Span),
            "makeFile" => items.SendFile(BinaryData.Create(arguments[0].GetBytesFromBase64(), Text(1), Text(2))),
            "digits" => Wire.Write(items.Numbers.FindDigits(arguments[0].GetDouble(), InputItem(Number(1)))),
            "variables" => Wire.Write(ToObject(host.Variables)),
            "environment" => Wire.Write(ToObject(host.Environment)),
            "customData" => Wire.Write(ToObject(host.CustomData)),
            "setCustomData" => Do(() => host.CustomData[Text(0)] = Text(1)),
            "staticData" => items.SendJson(host.GetStaticData(arguments[0].GetBoolean())),
            "setStaticData" => Do(() => SetStaticData(arguments[0].GetBoolean(), arguments[1])),
            "executionId" => Wire.Write(host.Execution.AskForId()),
            "resumeUrl" => Wire.Write(host.Execution.ResumeUrl?.Invoke()),
            "resumeFormUrl" => Wire.Write(host.Execution.ResumeFormUrl?.Invoke()),
            "now" => Wire.Write(host.Time.GetUtcNow().ToUnixTimeMilliseconds()),
            "randomBytes" => Bytes(RandomNumberGenerator.GetBytes(Number(0))),
            "log" => Do(() => host.Log(Text(0))),
            _ => throw new ScriptException($"A script asked for \"{question}\", which the engine does not offer."),
        };
    }

    private static string Do(Action action)
    {
        action();
        return Nothing;
    }

    private static string Bytes(ReadOnlySpan<byte> bytes) => $"\"{Convert.ToBase64String(bytes)}\"";

    private static JsonArray Sizes(IReadOnlyList<IReadOnlyList<Item>> lists) =>
        [.. lists.Select(list => (JsonNode)list.Count)];

    private static JsonObject ToObject(IEnumerable<KeyValuePair<string, string>> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));

    private Item? InputItem(int position) => ReadInput(position, 1).FirstOrDefault();

    private IEnumerable<Item> ReadInput(int first, int count)
    {
        for (var position = Math.Max(first, 0); position < Input.Count && position - first < count; position++)
        {
            yield return Input[position];
        }
    }

    private JsonObject DescribeRun() => new()
    {
        ["nodeName"] = host.NodeName,
        ["runIndex"] = host.RunIndex,
        ["inputSize"] = Input.Count,
        ["mode"] = host.Execution.Mode,
        ["source"] = host.Source is { } source
            ? new JsonObject { ["name"] = source.Node, ["outputIndex"] = source.Output, ["runIndex"] = source.Run }
            : null,
        ["workflow"] = new JsonObject
        {
            ["active"] = host.Execution.WorkflowActive,
            ["id"] = host.Execution.WorkflowId,
            ["name"] = host.Execution.WorkflowName,
        },
    };

    private JsonObject? DescribeNode(string name) => host.FindNode(name) is { } node
        ? new() { ["id"] = node.Id, ["type"] = node.Type, ["version"] = node.Version, ["runs"] = host.CountRuns(name) }
        : null;

    private void SetStaticData(bool global, JsonElement value)
    {
        var data = host.GetStaticData(global);
        data.Clear();
        foreach (var field in value.EnumerateObject())
        {
            data[field.Name] = items.ReceiveJson(field.Value, source: null);
        }
    }
}
