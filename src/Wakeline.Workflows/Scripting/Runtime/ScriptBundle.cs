using System.Collections.Concurrent;
using Microsoft.ClearScript;
using Microsoft.ClearScript.V8;

namespace Wakeline.Workflows.Scripting;

/// <summary>One of the JavaScript files that the build embeds. Only its compiled form is shared by contexts.</summary>
internal sealed class ScriptBundle
{
    private static readonly ConcurrentDictionary<string, ScriptBundle> Bundles = new();

    private readonly string _name;
    private readonly string _source;
    private byte[]? _codeCache;

    private ScriptBundle(string name)
    {
        _name = name;
        using var stream = typeof(ScriptBundle).Assembly.GetManifestResourceStream($"scripts/{name}.js")
            ?? throw new ScriptException($"There is no script library \"{name}\".");
        using var reader = new StreamReader(stream);
        _source = reader.ReadToEnd();
    }

    /// <summary>Runs a bundle in an engine, and returns its exports.</summary>
    public static ScriptObject Load(V8ScriptEngine engine, string name) =>
        Bundles.GetOrAdd(name, static name => new ScriptBundle(name)).Load(engine);

    private ScriptObject Load(V8ScriptEngine engine)
    {
        var cache = _codeCache;
        using var script = engine.Compile(new DocumentInfo(_name), _source, V8CacheKind.Code, ref cache, out _);
        _codeCache = cache;
        return (ScriptObject)engine.Evaluate(script);
    }
}
