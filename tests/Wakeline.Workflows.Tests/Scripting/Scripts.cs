using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

/// <summary>Runs scripts as one workflow would, on a pool that lasts as long as the fixture.</summary>
public sealed class Scripts : IDisposable
{
    public Scripts() => Pool = new ScriptPool();

    internal Scripts(ScriptLimits limits) => Pool = new ScriptPool(limits);

    internal ScriptPool Pool { get; }

    public void Dispose() => Pool.Dispose();

    /// <summary>JSON with single quotes, which reads better in an attribute; or the kind of what is not JSON.</summary>
    internal static string Show(ScriptValue value) => value.Kind switch
    {
        ScriptValueKind.Json or ScriptValueKind.Date => Show(value.Value),
        ScriptValueKind.Error => $"error: {value.Error}",
        var kind => kind.ToString(),
    };

    internal static string Show(JsonNode? value) => Js.Stringify(value).Replace('"', '\'');

    internal ScriptSession For(FakeRun? run = null, CancellationToken cancellation = default) =>
        new(Pool, run ?? new FakeRun(), cancellation);

    internal string Template(string text, FakeRun? run = null, int item = 0) =>
        Show(For(run).Evaluate([Workflows.Scripting.Template.Parse($"={text}")], item, 1)[0, 0]);

    internal string Expression(string code, FakeRun? run = null, int item = 0) =>
        Template($"{{{{ {code} }}}}", run, item);

    internal async Task<string> CodeAsync(string code, FakeRun? run = null, CodeMode mode = CodeMode.AllItems) =>
        string.Join(' ', (await For(run).RunCodeAsync(code, mode)).Select(item => Show(item.Json)));

    internal async Task<string> FailureAsync(string code, FakeRun? run = null, CodeMode mode = CodeMode.AllItems) =>
        (await Assert.ThrowsAsync<ScriptException>(() => For(run).RunCodeAsync(code, mode))).Message;
}
