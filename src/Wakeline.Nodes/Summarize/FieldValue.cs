namespace Wakeline.Nodes.Summarize;

/// <summary>One field of one item, which may be missing.</summary>
internal readonly record struct FieldValue(bool IsPresent, JsonNode? Value)
{
    public bool IsEmpty => Value is null || Js.AsString(Value) == "";

    public string Text => IsPresent ? Js.ToTextOrJson(Value) : "undefined";

    public static FieldValue Of(Item item, string field, bool dotNotation) =>
        new(FieldPath.TryGet(item.Json, field, out var value, dotNotation), value);
}
