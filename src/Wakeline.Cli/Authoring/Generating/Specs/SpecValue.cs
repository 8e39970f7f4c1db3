using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>
/// A value in a spec, with its line. Asking for what is not there gives one that is missing, at its parent's line.
/// </summary>
/// <param name="Line">Counted from 1. For a field, it is the line of its name.</param>
internal sealed record SpecValue(int Line)
{
    /// <summary>A scalar as it is written, or null for anything else and for null.</summary>
    public string? Text { get; init; }

    /// <summary>Whether a scalar has no quotes, and so may be a number, true or false.</summary>
    public bool IsPlain { get; init; }

    public OrderedDictionary<string, SpecValue>? Map { get; init; }

    public List<SpecValue>? List { get; init; }

    public bool IsMissing => Text is null && Map is null && List is null;

    /// <summary>The text of a keyword such as <c>query</c>, however it was capitalised or padded.</summary>
    public string? Word => Text?.Trim().ToLowerInvariant();

    public bool IsTrue => Flag == true;

    public bool? Flag => bool.TryParse(Text, out var flag) ? flag : null;

    public double? Number => Text is [_, ..] && Js.ParseNumber(Text) is var number && double.IsFinite(number)
        ? number
        : null;

    public IEnumerable<KeyValuePair<string, SpecValue>> Fields => Map ?? [];

    public IReadOnlyList<SpecValue> Items => List ?? [];

    public SpecValue this[string name] => Map?.GetValueOrDefault(name) ?? new(Line);

    public SpecValue Or(SpecValue other) => IsMissing ? other : this;

    public WorkflowFormatException Wrong(string message) => new($"Line {Line}: {message}");

    /// <summary>A plain scalar is a number only if it reads back the same, so 007 and 1.10 stay text.</summary>
    public JsonNode? ToJson() => this switch
    {
        { Map: { } map } => new JsonObject(map.Select(field => KeyValuePair.Create(field.Key, field.Value.ToJson()))),
        { List: { } list } => new JsonArray([.. list.Select(item => item.ToJson())]),
        { IsPlain: true, Flag: { } flag } => flag,
        { IsPlain: true, Number: { } number } when Js.Format(number) == Text => Js.Number(number),
        _ => Text,
    };
}
