using System.Security.Cryptography;
using System.Text;

namespace Wakeline.Nodes.RemoveDuplicates;

/// <summary>What earlier runs have seen: either recent values, or the highest number or latest date.</summary>
/// <param name="staticData">The static data of the node or of the workflow, in which the history takes one key.</param>
internal sealed class History(JsonObject staticData)
{
    private const string Key = "removeDuplicates";
    private const int DigestBytes = 15;

    public static History Of(NodeContext context) =>
        new(context.Parameters.Text("options.scope") == "workflow" ? context.WorkflowStaticData : context.StaticData);

    public void Clear() => staticData.Remove(Key);

    /// <summary>Tells for each value whether it is new, and keeps the most recently seen, up to a number.</summary>
    public bool[] Remember(IReadOnlyList<string> values, int size)
    {
        var digests = values.Select(Digest).ToList();
        var incoming = digests.Distinct().ToList();
        if (incoming.Count > size)
        {
            throw new NodeException(
                $"The input has {incoming.Count} different values, but the history holds only {size}. "
                + "Raise \"historySize\", or send fewer items at a time.");
        }

        var earlier = (Read(RemoveDuplicatesDescription.ByValue) as JsonArray ?? []).Select(Js.ToText).ToList();
        var recent = earlier.Except(incoming).Concat(incoming).TakeLast(size);
        Write(RemoveDuplicatesDescription.ByValue, new JsonArray([.. recent.Select(digest => (JsonNode)digest)]));

        var known = earlier.ToHashSet();
        return [.. digests.Select(digest => !known.Contains(digest))];
    }

    /// <summary>Tells for each position whether it lies past all earlier ones, and keeps the furthest.</summary>
    public bool[] Advance(string logic, IReadOnlyList<double> positions)
    {
        var furthest = Js.AsNumber(Read(logic)) ?? double.NegativeInfinity;
        Write(logic, Js.Number(positions.Append(furthest).Max()));
        return [.. positions.Select(position => position > furthest)];
    }

    /// <summary>Digests bound the history's bytes however long the values are.</summary>
    private static string Digest(string value) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(value)).AsSpan(0, DigestBytes));

    private JsonNode? Read(string logic) => staticData[Key] switch
    {
        null => null,
        JsonObject stored when Js.AsString(stored["logic"]) == logic => stored["seen"],
        _ => throw new NodeException(
            $"The history was made with another \"logic\" than {logic}. "
            + $"Run the operation {RemoveDuplicatesDescription.Forget} once, or use another scope."),
    };

    private void Write(string logic, JsonNode? seen) =>
        staticData[Key] = new JsonObject { ["logic"] = logic, ["seen"] = seen };
}
