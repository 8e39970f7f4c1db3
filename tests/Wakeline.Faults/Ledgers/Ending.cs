using System.Text.Json;

namespace Wakeline.Faults.Ledgers;

/// <summary>How an item stands in Wakeline when the run is over.</summary>
/// <param name="Item">The name of the item that it was asked to be.</param>
/// <param name="Id">Wakeline's name for it.</param>
/// <param name="Result">Null unless it has succeeded.</param>
internal sealed record Ending(string Item, string Id, Result? Result)
{
    /// <summary>Its state and any error, for the message if there is no result.</summary>
    public string Account { get; init; } = "";

    /// <summary>For a command, how often it was claimed.</summary>
    public int? Attempts { get; init; }
}

/// <summary>The shape of every result.</summary>
/// <param name="Item">Whose it is.</param>
/// <param name="Value">What was computed.</param>
/// <param name="Trail">The stamps of the effects that it was built on, one for each step.</param>
internal sealed record Result(string Item, long Value, int[] Trail)
{
    /// <summary>Random in some workflows, so that computing one a second time shows.</summary>
    public string? Nonce { get; init; }

    /// <summary>What has another shape is read as nobody's result, and so fails the audit.</summary>
    public static Result Read(JsonNode? json) => json is JsonObject { } fields && fields["value"] is JsonValue value
        ? new Result($"{fields["item"]}", (long)value, fields["trail"].Deserialize<int[]>() ?? [])
        {
            Nonce = (string?)fields["nonce"],
        }
        : new Result($"unreadable: {json?.ToJsonString()}", 0, []);

    public override string ToString() => $"{Item} = {Value} from [{string.Join(", ", Trail)}] {Nonce}".TrimEnd();
}
