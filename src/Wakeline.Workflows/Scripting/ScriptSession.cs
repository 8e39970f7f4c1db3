using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows;

/// <summary>Runs JavaScript for one run of one node. The node's context offers it as <c>Scripts</c>.</summary>
/// <remarks>It holds a V8 context only during a call, so it is cheap to make and needs no disposing.</remarks>
public sealed class ScriptSession
{
    private readonly ScriptPool _pool;
    private readonly IScriptHost _host;
    private readonly CancellationToken _cancellation;

    internal ScriptSession(ScriptPool pool, IScriptHost host, CancellationToken cancellation)
    {
        _pool = pool;
        _host = host;
        _cancellation = cancellation;
    }

    /// <summary>Runs a user's JavaScript over the node's first input, and returns its items with their links.</summary>
    /// <param name="code">The body of an async function.</param>
    /// <param name="mode">How it is called.</param>
    /// <param name="continueOnError">
    /// Whether an error that the code throws becomes an item with an <c>error</c> field. The other items still run,
    /// in the modes that go item by item. Returning something else, or going past a limit, throws even so.
    /// </param>
    /// <exception cref="ScriptException">The code threw, returned something else, or went past a limit.</exception>
    public Task<IReadOnlyList<Item>> RunCodeAsync(string code, CodeMode mode, bool continueOnError = false) =>
        new CodeRun(_pool, _host, code, mode, continueOnError).RunAsync(_cancellation);

    /// <summary>Runs a user's JavaScript once, and returns whatever it does as JSON, or null for nothing.</summary>
    /// <param name="code">The body of an async function, which has all that a Code node's has.</param>
    /// <param name="variables">More variables, whose names must be JavaScript identifiers.</param>
    /// <exception cref="ScriptException">The code threw, or went past a limit.</exception>
    public async Task<JsonNode?> RunForValueAsync(string code, JsonObject variables)
    {
        var run = new CodeRun(_pool, _host, code, CodeMode.AllItems, continueOnError: false) { Variables = variables };
        return (await run.RunAsync(_cancellation))[0].Json["value"]?.DeepClone();
    }

    /// <summary>Calls a function of a node's own script with each value, entering V8 once for all of them.</summary>
    /// <param name="script">The script.</param>
    /// <param name="function">The name of a function that it declares, which takes one value and is not async.</param>
    /// <param name="values">The arguments, one for each call.</param>
    /// <returns>A result for each value, in order. One call that throws does not stop the others.</returns>
    /// <exception cref="ScriptException">The script lacks the function, or went past a limit.</exception>
    public IReadOnlyList<ScriptResult> Map(NodeScript script, string function, IEnumerable<JsonNode?> values)
    {
        // Listed first, because producing the values may itself evaluate expressions.
        var arguments = values.Select(Wire.Write).ToList();
        using var call = new ScriptCall(_pool, _host, _cancellation) { NodeScript = script };
        var results = call.Begin("map", writer =>
        {
            writer.WriteNumber("script", script.Id);
            writer.WriteString("name", function);
            writer.WritePropertyName("values");
            writer.WriteRawValue($"[{string.Join(',', arguments)}]", skipInputValidation: true);
        });
        call.End(mayHaveWritten: false);
        return [.. results.EnumerateArray().Select(
            result => new ScriptResult(Wire.ToNode(result[0]), result[1].GetString()))];
    }

    /// <summary>Evaluates templates for a range of the first input's items, entering V8 at most once.</summary>
    /// <param name="templates">What to evaluate.</param>
    /// <param name="firstItem">The first position. One past the input's end is evaluated as an empty item.</param>
    /// <param name="itemCount">How many items.</param>
    /// <param name="variables">More variables by their full names, such as <c>$response</c>.</param>
    /// <returns>The results by <c>[item - firstItem, template]</c>.</returns>
    /// <exception cref="ScriptException">The batch went past a limit.</exception>
    internal ScriptValue[,] Evaluate(
        IReadOnlyList<Template> templates,
        int firstItem,
        int itemCount,
        JsonObject? variables = null) =>
        new TemplateBatch(_host, templates, firstItem, itemCount).Evaluate(_pool, variables, _cancellation);
}
