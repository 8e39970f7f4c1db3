namespace Wakeline.Workflows.Patching;

/// <summary>One operation cannot be applied, and so the whole batch is not.</summary>
internal sealed class PatchException(int opIndex, string? opType, string? target, string cause)
    : Exception($"Operation {opIndex}{Describe(opType, target)} failed, and nothing was changed. {cause}")
{
    public int OpIndex { get; } = opIndex;

    /// <summary>Null if the operation names none.</summary>
    public string? OpType { get; } = opType;

    /// <summary>The node, connection, property or tag as the operation names it, or null.</summary>
    public string? Target { get; } = target;

    public string Cause { get; } = cause;

    private static string Describe(string? type, string? target) =>
        type is null ? "" : target is null ? $" ({type})" : $" ({type} on \"{target}\")";
}
