using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>Builds a workflow file. Each node is connected to the one before it unless said otherwise.</summary>
internal sealed class Flow
{
    private readonly JsonArray _nodes = [];
    private readonly JsonObject _connections = [];
    private (string Node, int Output)? _from;

    public string Id { get; init; } = Make.Name();

    public JsonObject Settings { get; } = new() { ["executionOrder"] = "v1" };

    public object Target => new { type = "workflow", workflowId = Id };

    public static Flow Manual() => new Flow().Then("Start", "manualTrigger", 1);

    public static Flow Called() =>
        new Flow().Then("Start", "executeWorkflowTrigger", 1.1, new { inputSource = "passthrough" });

    /// <summary>Begins with a POST webhook whose path is the workflow's id.</summary>
    public static Flow Hooked(string responseMode = "lastNode")
    {
        var flow = new Flow();
        return flow.Then("Start", "webhook", 2, new { httpMethod = "POST", path = flow.Id, responseMode });
    }

    /// <summary>Types go without their <c>n8n-nodes-base.</c> prefix. Settings are fields such as onError.</summary>
    public Flow Then(string name, string type, double version, object? parameters = null, object? settings = null)
    {
        var node = JsonSerializer.SerializeToNode(settings ?? new { })!;
        node["name"] = name;
        node["type"] = type.Contains('.') ? type : $"n8n-nodes-base.{type}";
        node["typeVersion"] = version;
        node["position"] = new JsonArray(0, _nodes.Count * 100);
        node["parameters"] = JsonSerializer.SerializeToNode(parameters ?? new { });
        _nodes.Add(node);
        return To(name);
    }

    /// <summary>Adds a sub-node to a node, by a connection such as <c>ai_tool</c>. It does not count as last.</summary>
    public Flow Attach(
        string to, string by, string name, string type, double version, object? parameters, object? settings = null)
    {
        var last = _from;
        From(null).Then(name, type, version, parameters, settings);
        var target = new JsonObject { ["node"] = to, ["type"] = by, ["index"] = 0 };
        (_connections[name], _from) = (new JsonObject { [by] = new JsonArray(new JsonArray(target)) }, last);
        return this;
    }

    /// <summary>Connects the last node to another, which may exist already.</summary>
    public Flow To(string name)
    {
        if (_from is var (from, output))
        {
            var outputs = (_connections[from] ??= new JsonObject { ["main"] = new JsonArray() })["main"]!.AsArray();
            while (outputs.Count <= output)
            {
                outputs.Add(new JsonArray());
            }

            outputs[output]!.AsArray().Add(new JsonObject { ["node"] = name, ["type"] = "main", ["index"] = 0 });
        }

        return From(name);
    }

    /// <summary>Goes on from an output of an earlier node, or with null from nowhere.</summary>
    public Flow From(string? name, int output = 0)
    {
        _from = name is null ? null : (name, output);
        return this;
    }

    public Flow With(string setting, JsonNode value)
    {
        Settings[setting] = value;
        return this;
    }

    public Flow Code(string name, string jsCode) => Then(name, "code", 2, new { jsCode });

    /// <summary>Posts the value of an expression as JSON.</summary>
    public Flow Post(string name, string url, string body = "$json", object? settings = null)
    {
        var jsonBody = $"={{{{ JSON.stringify({body}) }}}}";
        var parameters = new { method = "POST", url, sendBody = true, specifyBody = "json", jsonBody };
        return Then(name, "httpRequest", 4.2, parameters, settings);
    }

    public Flow Sleep(string name, double amount, string unit = "seconds") =>
        Then(name, "wait", 1.1, new { amount, unit });

    public Flow AwaitCallback(string name, string responseMode = "onReceived") =>
        Then(name, "wait", 1.1, new { resume = "webhook", httpMethod = "POST", responseMode });

    /// <summary>Goes on from its true output; its false output is number 1.</summary>
    public Flow If(string name, string condition)
    {
        var isTrue = new { type = "boolean", operation = "true" };
        var test = new { leftValue = $"={{{{ {condition} }}}}", @operator = isTrue };
        return Then(name, "if", 2.2, new { conditions = new { combinator = "and", conditions = new[] { test } } });
    }

    public Flow Call(string name, Flow child, string mode = "once", bool waits = true, object? settings = null)
    {
        var parameters = new { workflowId = child.Id, mode, options = new { waitForSubWorkflow = waits } };
        return Then(name, "executeWorkflow", 1, parameters, settings);
    }

    public JsonObject ToJson() => new()
    {
        ["id"] = Id,
        ["nodes"] = _nodes.DeepClone(),
        ["connections"] = _connections.DeepClone(),
        ["settings"] = Settings.DeepClone(),
    };
}
