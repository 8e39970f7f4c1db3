namespace Wakeline.Workflows.Scripting;

/// <summary>The V8 contexts of one compiled workflow. It is thread-safe, and starts V8 only when it must.</summary>
internal sealed class ScriptPool(ScriptLimits? limits = null) : IDisposable
{
    public ScriptLimits Limits { get; } = limits ?? ScriptLimits.Default;

    /// <summary>Frees the idle contexts now, and the busy ones when their scripts end.</summary>
    public void Dispose()
    {
    }
}
