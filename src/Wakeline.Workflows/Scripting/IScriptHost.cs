using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>The run as the scripts of one node see it. Members are read only when a script asks for them.</summary>
internal interface IScriptHost
{
    /// <summary>The name of the node whose scripts are running.</summary>
    string NodeName { get; }

    /// <summary>How many times that node has run before.</summary>
    int RunIndex { get; }

    /// <summary>The items on each of the node's inputs. Expressions are evaluated for those of the first.</summary>
    IReadOnlyList<IReadOnlyList<Item>> Inputs { get; }

    /// <summary>Where the first input came from, or null in the node that starts the run.</summary>
    ScriptSource? Source { get; }

    ScriptExecution Execution { get; }

    /// <summary>What <c>$fromAI</c> reads, or null if no agent is calling the node.</summary>
    JsonObject? ToolArguments => null;

    /// <summary><c>$execution.customData</c>. Scripts change it in place.</summary>
    IDictionary<string, string> CustomData { get; }

    /// <summary><c>$vars</c>.</summary>
    IReadOnlyDictionary<string, string> Variables { get; }

    /// <summary><c>$env</c>: only the names that workflows are allowed to read.</summary>
    IReadOnlyDictionary<string, string> Environment { get; }

    /// <summary>The workflow's IANA time zone.</summary>
    string TimeZone { get; }

    TimeProvider Time { get; }

    /// <summary>Sends under the outbound policy, and follows no redirects.</summary>
    HttpMessageInvoker Http { get; }

    /// <summary>A node of the workflow, the running one included, or null if none has the name.</summary>
    ScriptNode? FindNode(string name);

    /// <summary>How many runs a node has finished.</summary>
    int CountRuns(string node);

    /// <summary>The items on each output of one finished run.</summary>
    IReadOnlyList<IReadOnlyList<Item>> GetOutputs(string node, int run);

    /// <summary>The output of a node through which it leads to the running one, or null if it does not.</summary>
    int? FindConnectedOutput(string node);

    /// <summary>Follows the links of an item of the first input back to an earlier node.</summary>
    /// <exception cref="ScriptException">The links lead to no item of that node, or to several.</exception>
    Item FindLinkedItem(string node, int itemIndex);

    /// <summary>What a node keeps between its runs, such as a loop's <c>noItemsLeft</c>.</summary>
    JsonObject GetNodeContext(string node);

    /// <summary>The static data of the workflow, or else of the running node. Scripts change it in place.</summary>
    JsonObject GetStaticData(bool global);

    /// <summary>Takes one line of <c>console</c> output.</summary>
    void Log(string message);
}

/// <summary><c>$prevNode</c>.</summary>
internal sealed record ScriptSource(string Node, int Output, int Run);

/// <summary>A node as scripts see it. Its parameters have their defaults, and their expressions as text.</summary>
internal sealed record ScriptNode(string? Id, string Type, double Version, JsonObject Parameters);

/// <summary><c>$workflow</c>, <c>$execution</c> and <c>$mode</c>.</summary>
/// <param name="AskForId">Gives the execution's id, and notes that it was asked for.</param>
/// <param name="Mode">What started it: <c>manual</c>, <c>webhook</c>, <c>trigger</c> and so on.</param>
internal sealed record ScriptExecution(Func<string> AskForId, string Mode)
{
    public string? WorkflowId { get; init; }

    public string? WorkflowName { get; init; }

    public bool WorkflowActive { get; init; }

    /// <summary>Called each time a script reads <c>$execution.resumeUrl</c>.</summary>
    public Func<string?>? ResumeUrl { get; init; }

    /// <summary>Called each time a script reads <c>$execution.resumeFormUrl</c>.</summary>
    public Func<string?>? ResumeFormUrl { get; init; }
}
