namespace Wakeline.Core;

/// <summary>Why a request is refused. Each host of the API turns it into its own kind of status.</summary>
internal enum Refusal
{
    Invalid,
    Unauthorized,

    /// <summary>The key is good, but not for this.</summary>
    Forbidden,

    NotFound,
    Conflict,
    TooLarge,

    /// <summary>Well formed, but against a rule of this installation.</summary>
    NotAllowed,

    /// <summary>There is too much work just now. The same request may succeed later.</summary>
    Busy,

    /// <summary>This instance cannot finish it, but another can.</summary>
    Unavailable,
}

/// <summary>A request that the caller can correct. Nothing was stored.</summary>
internal sealed class RefusalException(Refusal kind, string code, string message, string? field = null)
    : Exception(message)
{
    public Refusal Kind { get; } = kind;

    /// <summary>A name for the cause that programs may rely on.</summary>
    public string Code { get; } = code;

    /// <summary>The path of the offending field, such as <c>commands[2].eventType</c>.</summary>
    public string? Field { get; } = field;

    /// <summary>The faults of a workflow, where they are the cause.</summary>
    public IReadOnlyList<object>? Problems { get; init; }

    /// <summary>More fields for the reply, by name.</summary>
    public Dictionary<string, object?>? Details { get; init; }

    public static RefusalException Invalid(string field, string complaint) =>
        new(Refusal.Invalid, "invalid_field", $"\"{field}\" {complaint}", field);

    public static RefusalException NotFound(string thing, object id) =>
        new(Refusal.NotFound, "not_found", $"There is no {thing} \"{id}\".");

    public static RefusalException WrongState(string message) => new(Refusal.Conflict, "wrong_state", message);
}
