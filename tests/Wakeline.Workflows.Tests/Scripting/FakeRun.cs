using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

/// <summary>
/// A run in which node <c>Node</c> follows <c>Earlier</c>, and every input item links to the first item of that.
/// A third node, <c>Idle</c>, has not run.
/// </summary>
internal sealed class FakeRun(string input = "[{}]") : IScriptHost
{
    private readonly JsonObject _nodeData = [];

    public string NodeName => "Node";

    public int RunIndex => 0;

    public IReadOnlyList<IReadOnlyList<Item>> Inputs { get; init; } = [Items(input)];

    public IReadOnlyList<Item> Earlier { get; init; } = Items("[{id: 'a'}, {id: 'b'}]");

    public JsonObject Parameters { get; init; } = [];

    public ScriptSource? Source => new("Earlier", 0, 0);

    public ScriptExecution Execution { get; init; } = new(() => "42", "webhook") { WorkflowName = "Orders" };

    public IDictionary<string, string> CustomData { get; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> Variables => new Dictionary<string, string> { ["region"] = "eu" };

    public IReadOnlyDictionary<string, string> Environment => new Dictionary<string, string> { ["STAGE"] = "test" };

    public string TimeZone { get; init; } = "Europe/Berlin";

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public HttpMessageInvoker Http => throw new InvalidOperationException("This run has no network.");

    public JsonObject GlobalData { get; } = [];

    public List<string> Lines { get; } = [];

    public static JsonNode Json(string literal) =>
        Js.TryParseLiteral(literal, out var value) ? value! : throw new ArgumentException($"Not JSON: {literal}");

    public static List<Item> Items(string literal) =>
        [.. Json(literal).AsArray().Select(json => new Item(json!.AsObject()))];

    public ScriptNode? FindNode(string name) =>
        name is "Node" or "Earlier" or "Idle" ? new ScriptNode("id", "test", 1.5, Parameters) : null;

    public int CountRuns(string node) => node == "Earlier" ? 1 : 0;

    public IReadOnlyList<IReadOnlyList<Item>> GetOutputs(string node, int run) => [Earlier];

    public int? FindConnectedOutput(string node) => 0;

    public Item FindLinkedItem(string node, int itemIndex) =>
        Earlier.Count > 0 ? Earlier[0] : throw new ScriptException("The link is lost.");

    public JsonObject GetNodeContext(string node) => new() { ["noItemsLeft"] = true };

    public JsonObject GetStaticData(bool global) => global ? GlobalData : _nodeData;

    public void Log(string message) => Lines.Add(message);
}
