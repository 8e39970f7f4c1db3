using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>One step of <c>postReceive</c>, which turns the values of a reply into others.</summary>
internal sealed class ReplyStep
{
    private static readonly Dictionary<string, string?> Operands = new()
    {
        ["rootProperty"] = "property",
        ["set"] = "value",
        ["setKeyValue"] = null,
        ["filter"] = "pass",
        ["sort"] = "key",
        ["limit"] = "maxResults",
        ["binaryData"] = "destinationProperty",
    };

    private readonly RouteValue _operand;
    private readonly RouteValue? _enabled;

    public ReplyStep(Section json)
    {
        Type = json.OneOf("type", [.. Operands.Keys]) ?? json.RequiredText("type");
        _enabled = RouteValue.Read(json, "enabled");
        _operand = Operands[Type] is { } name
            ? RouteValue.Required(json.Child("properties"), name)
            : RouteValue.ReadFields(json, "properties") ?? RouteValue.Required(json, "properties");
    }

    public string Type { get; }

    /// <summary>Whether it works on the values of all pages together.</summary>
    public bool NeedsAllPages => Type is "sort" or "limit";

    /// <summary>The values at a path in each value. Some services leave an empty list out, or write null.</summary>
    public static List<JsonNode?> Unwrap(List<JsonNode?> values, string path) => [.. values.SelectMany(value =>
        FieldPath.TryGet(value, path, out var inner) && inner is not null ? ApiReply.Split(inner) : [])];

    /// <summary>A number of items, or null for no limit.</summary>
    public static int? CountOf(JsonNode? value) => value is null || Js.AsString(value) == "" ? null
        : Js.ToNumber(value) is >= 0 and var count ? (int)count
        : throw new NodeException($"The limit is {ValidationProblem.Preview(value)}. Use a number from 0 up.");

    public bool IsEnabled(RouteScope scope) => _enabled?.Holds(scope) ?? true;

    public string OperandText(RouteScope scope) => _operand.Text(scope);

    public List<JsonNode?> Apply(List<JsonNode?> values, RouteScope scope) => Type switch
    {
        "rootProperty" => Unwrap(values, _operand.Text(scope)),
        "set" => ApiReply.Split(_operand.Evaluate(scope)),
        "setKeyValue" => values.ConvertAll(value => _operand.Evaluate(scope.With("$responseItem", value))),
        "filter" => values.FindAll(value => _operand.Holds(scope.With("$responseItem", value))),
        "sort" => Sort(values, _operand.Text(scope)),
        "limit" => [.. values.Take(CountOf(_operand.Evaluate(scope)) ?? int.MaxValue)],
        _ => values,
    };

    private static List<JsonNode?> Sort(List<JsonNode?> values, string key) =>
    [
        .. values
            .OrderBy(value => Js.AsNumber(FieldPath.Get(value, key)) ?? double.PositiveInfinity)
            .ThenBy(value => Js.ToText(FieldPath.Get(value, key)), StringComparer.OrdinalIgnoreCase),
    ];
}
