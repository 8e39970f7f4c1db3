using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

public static partial class Js
{
    /// <summary>Compares as <see cref="DeepEquals"/> does, for sets and dictionaries of values.</summary>
    public static IEqualityComparer<JsonNode?> Comparer { get; } =
        EqualityComparer<JsonNode?>.Create(DeepEquals, DeepHash);

    /// <summary>
    /// Whether two values have the same types and contents. The order of keys does not count, 1 equals 1.0, and
    /// 64-bit integers are compared by their digits.
    /// </summary>
    public static bool DeepEquals(JsonNode? left, JsonNode? right)
    {
        var kind = KindOf(left);
        return kind == KindOf(right) && kind switch
        {
            JsonValueKind.String => AsString(left) == AsString(right),
            JsonValueKind.Number => NumbersEqual(left!, right!),
            JsonValueKind.Array => left!.AsArray().SequenceEqual(right!.AsArray(), Comparer),
            JsonValueKind.Object => ObjectsEqual(left!.AsObject(), right!.AsObject()),
            _ => true,
        };
    }

    /// <summary>A hash that agrees with <see cref="DeepEquals"/>. It differs from one process to the next.</summary>
    public static int DeepHash(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.String => AsString(value)!.GetHashCode(),
        JsonValueKind.Number => AsNumber(value).GetHashCode(),
        JsonValueKind.Array => value!.AsArray().Aggregate(1, (hash, each) => HashCode.Combine(hash, DeepHash(each))),
        JsonValueKind.Object => value!.AsObject()
            .Aggregate(2, (hash, entry) => hash ^ HashCode.Combine(entry.Key, DeepHash(entry.Value))),
        var kind => (int)kind,
    };

    private static bool NumbersEqual(JsonNode left, JsonNode right)
    {
        var value = AsNumber(left)!.Value;
        return value == AsNumber(right)
            && (Math.Abs(value) < LargestExactInteger || FormatExactly(left) == FormatExactly(right));
    }

    private static bool ObjectsEqual(JsonObject left, JsonObject right) =>
        left.Count == right.Count
        && left.All(entry => right.TryGetPropertyValue(entry.Key, out var other) && DeepEquals(entry.Value, other));
}
