namespace Wakeline.Nodes.Matching;

/// <summary>What an item has in one field. Cells are compared by content, and missing is not null.</summary>
internal readonly record struct Cell(JsonNode? Value, bool IsMissing = false)
{
    public static Cell Of(JsonObject json, string field, bool dotNotation = false) =>
        FieldPath.TryGet(json, field, out var value, dotNotation) ? new(value) : new(null, IsMissing: true);

    public bool Equals(Cell other) => IsMissing == other.IsMissing && Js.DeepEquals(Value, other.Value);

    public override int GetHashCode() => Js.DeepHash(Value);
}
