using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

internal enum ScriptValueKind
{
    /// <summary>The expression gave nothing. The value is null.</summary>
    Undefined,

    /// <summary>Any JSON value, null included.</summary>
    Json,

    /// <summary>A Luxon DateTime or a JavaScript Date. The value is its ISO 8601 text.</summary>
    Date,

    /// <summary>NaN or an infinity, which JSON cannot hold. The value is null.</summary>
    NotFinite,

    /// <summary>The expression failed in a way that fails the node, if the node reads it.</summary>
    Error,
}

/// <summary>What one template gave for one item. The value has no parent and belongs to the caller.</summary>
internal readonly record struct ScriptValue(ScriptValueKind Kind, JsonNode? Value = null, string? Error = null)
{
    /// <summary><c>NaN</c>, <c>Infinity</c> or <c>-Infinity</c>, for a value that is not finite.</summary>
    public string? Spelling { get; init; }

    public static ScriptValue Undefined => default;

    public static ScriptValue Of(JsonNode? value) => new(ScriptValueKind.Json, value);

    public static ScriptValue Failed(string error) => new(ScriptValueKind.Error, Error: error);
}
