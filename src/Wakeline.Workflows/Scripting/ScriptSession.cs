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
        JsonObject? variables = null)
    {
        _cancellation.ThrowIfCancellationRequested();
        throw new ScriptException($"Node \"{_host.NodeName}\": expressions are not implemented ({_pool.Limits}).");
    }
}
