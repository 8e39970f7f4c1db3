using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Scripting;

/// <summary>Gives back the digits that JavaScript drops from integers beyond 2^53, such as 64-bit ids.</summary>
/// <remarks>
/// Scripts see the nearest double, as they do in n8n. When that double comes back, it is replaced by the integer
/// that went in. Neighbouring ids share a double, so they are told apart by clues: the fields beside them, the item
/// and the path. A number that no clue settles stays rounded.
/// </remarks>
internal sealed partial class ExactNumbers
{
    private const double FirstUnsafe = 9007199254740992;

    private readonly Dictionary<double, Group> _groups = [];

    public static bool MayOccurIn(string json) => LongInteger().IsMatch(json);

    public void Remember(IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            foreach (var (node, rounded) in FindUnsafe(item.Json))
            {
                var digits = node.ToJsonString();
                if (!digits.AsSpan().ContainsAny(".eE"))
                {
                    _groups.TryAdd(rounded, new Group(digits));
                    _groups[rounded].Add(new Sighting(digits, node, item));
                }
            }
        }
    }

    public string? FindDigits(double rounded, Item? source) => _groups.GetValueOrDefault(rounded)?.Find(null, source);

    /// <summary>Puts the digits back into a value that a script gave, changing it in place where it can.</summary>
    public JsonNode? Restore(JsonNode? value, Item? source)
    {
        if (_groups.Count == 0)
        {
            return value;
        }

        foreach (var (node, rounded) in FindUnsafe(value))
        {
            if (_groups.GetValueOrDefault(rounded)?.Find(node, source) is not { } digits)
            {
                continue;
            }

            var exact = JsonNode.Parse(digits);
            if (node == value)
            {
                return exact;
            }

            node.ReplaceWith(exact);
        }

        return value;
    }

    [GeneratedRegex(@"[:,\[]-?[0-9]{16}")]
    private static partial Regex LongInteger();

    private static List<(JsonNode Node, double Rounded)> FindUnsafe(JsonNode? root)
    {
        List<(JsonNode, double)> found = [];
        Visit(root);
        return found;

        void Visit(JsonNode? node)
        {
            switch (node)
            {
                case JsonObject fields:
                    foreach (var field in fields)
                    {
                        Visit(field.Value);
                    }

                    break;
                case JsonArray elements:
                    foreach (var element in elements)
                    {
                        Visit(element);
                    }

                    break;
                case JsonValue value when value.GetValueKind() == JsonValueKind.Number:
                    var rounded = value.TryGetValue(out double number)
                        ? number
                        : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture);
                    if (Math.Abs(rounded) >= FirstUnsafe)
                    {
                        found.Add((value, rounded));
                    }

                    break;
            }
        }
    }

    private sealed record Sighting(string Digits, JsonNode Node, Item Item);

    private readonly record struct Clue(Item? Item, string? Place, string? Neighbour = null)
    {
        public bool Equals(Clue other) =>
            ReferenceEquals(Item, other.Item) && Place == other.Place && Neighbour == other.Neighbour;

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Item), Place, Neighbour);
    }

    /// <summary>The integers that round to one double.</summary>
    private sealed class Group(string firstDigits)
    {
        private const int MaxNeighbours = 16;

        // A clue that fits two different integers maps to null.
        private readonly Dictionary<Clue, string?> _digitsByClue = [];
        private readonly Queue<Sighting> _unindexed = new();
        private bool _ambiguous;

        public void Add(Sighting sighting)
        {
            _ambiguous |= sighting.Digits != firstDigits;
            _unindexed.Enqueue(sighting);
        }

        public string? Find(JsonNode? node, Item? source)
        {
            if (!_ambiguous)
            {
                return firstDigits;
            }

            while (_unindexed.TryDequeue(out var seen))
            {
                foreach (var clue in Clues(seen.Node, seen.Item))
                {
                    var agrees = _digitsByClue.GetValueOrDefault(clue, seen.Digits) == seen.Digits;
                    _digitsByClue[clue] = agrees ? seen.Digits : null;
                }
            }

            return Clues(node, source).Select(_digitsByClue.GetValueOrDefault).FirstOrDefault(found => found != null);
        }

        private static string PathOf(JsonNode node, Item item) =>
            node.Root == item.Json.Root ? node.GetPath()[item.Json.GetPath().Length..] : node.GetPath()[1..];

        private static IEnumerable<Clue> Clues(JsonNode? node, Item? item)
        {
            if (item is not null && node is not null)
            {
                yield return new Clue(item, PathOf(node, item));
            }

            if (item is not null)
            {
                yield return new Clue(item, null);
            }

            if (node?.Parent is JsonObject holder)
            {
                var name = node.GetPropertyName();
                foreach (var (key, value) in holder.Where(field => field.Value is JsonValue).Take(MaxNeighbours))
                {
                    if (key != name)
                    {
                        yield return new Clue(null, name, $"{key}={value}");
                    }
                }

                yield return new Clue(null, name);
            }
        }
    }
}
