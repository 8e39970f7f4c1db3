using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Format;

internal enum ErrorHandling
{
    Stop,
    ContinueOnRegularOutput,
    ContinueOnErrorOutput,
}

/// <summary>One node as a workflow file has it.</summary>
internal sealed class WorkflowNode
{
    private readonly Fields _credentials;

    public WorkflowNode(Fields node)
    {
        Id = node.Text("id");
        WebhookId = node.Text("webhookId");
        Name = node.RequiredText("name");
        Type = node.RequiredText("type");
        Version = node.Number("typeVersion");
        Parameters = node.Section("parameters").Json;
        Position = node.Array("position") is [var x, var y, ..] ? (Js.ToNumber(x), Js.ToNumber(y)) : default;
        IsDisabled = node.Flag("disabled");
        ExecutesOnce = node.Flag("executeOnce");
        AlwaysOutputsData = node.Flag("alwaysOutputData");
        OnError = ReadErrorHandling(node);
        _credentials = node.Section("credentials");

        // The editor's bounds. Zero stands for the default, as it does in n8n.
        var (tries, pause) = (node.Number("maxTries") ?? 0, node.Number("waitBetweenTries") ?? 0);
        Tries = node.Flag("retryOnFail") ? (int)Math.Clamp(tries == 0 ? 3 : tries, 2, 5) : 1;
        PauseBetweenTries = TimeSpan.FromMilliseconds(Math.Clamp(pause == 0 ? 1000 : pause, 0, 5000));
    }

    public string? Id { get; }

    public string? WebhookId { get; }

    public string Name { get; }

    public string Type { get; }

    /// <summary>Null if the file names none, which stands for the default version.</summary>
    public double? Version { get; }

    public JsonObject Parameters { get; }

    public (double X, double Y) Position { get; }

    public bool IsDisabled { get; }

    public bool ExecutesOnce { get; }

    public bool AlwaysOutputsData { get; }

    public ErrorHandling OnError { get; }

    public int Tries { get; }

    public TimeSpan PauseBetweenTries { get; }

    public IEnumerable<string> CredentialTypes =>
        _credentials.Json.Where(named => named.Value is not null).Select(named => named.Key);

    /// <summary>Old files name a credential by text, and newer ones by <c>{id, name}</c>.</summary>
    public CredentialReference? FindCredential(string type) => _credentials.Json[type] switch
    {
        JsonObject found => new(type, found["id"] is { } id ? Js.ToText(id) : null, Js.AsString(found["name"])),
        JsonValue name => new(type, Id: null, Js.ToText(name)),
        _ => null,
    };

    private static ErrorHandling ReadErrorHandling(Fields node) => node.Text("onError") switch
    {
        "continueRegularOutput" => ErrorHandling.ContinueOnRegularOutput,
        "continueErrorOutput" => ErrorHandling.ContinueOnErrorOutput,
        "stopWorkflow" or "" or null =>
            node.Flag("continueOnFail") ? ErrorHandling.ContinueOnRegularOutput : ErrorHandling.Stop,
        var other => throw new WorkflowFormatException(
            $"\"{node.PathOf("onError")}\" is \"{other}\". Use stopWorkflow, continueRegularOutput or "
            + "continueErrorOutput."),
    };
}
