namespace Wakeline.Nodes.Summarize;

/// <summary>What the items of one group have in common. Keys are equal if their types and texts are.</summary>
/// <param name="Type">The value's type, or null if the field is missing.</param>
/// <param name="Text">The value as text.</param>
internal readonly record struct GroupKey(string? Type, string Text)
{
    public JsonNode? Value => Type == "string" ? Text : Js.Parse(Text);

    public static GroupKey Of(FieldValue field, Grouping grouping) => new(
        grouping != Grouping.ByValue || field.Value is JsonObject or JsonArray ? "string"
            : field.IsPresent ? Js.TypeName(field.Value)
            : null,
        field.Text);

    /// <summary>Whether the option to skip empty groups leaves a value out. It never leaves out 0.</summary>
    public static bool IsEmpty(FieldValue field, Grouping grouping) => grouping switch
    {
        Grouping.ByText => Js.AsString(field.Value) == "",
        Grouping.ByPropertyName when field is { IsPresent: true, Value: null } => false,
        _ => field.IsEmpty || Js.AsBoolean(field.Value) == false,
    };
}
