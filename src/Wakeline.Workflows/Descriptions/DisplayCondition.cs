using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>How a <see cref="DisplayCondition"/> compares.</summary>
public enum ConditionTest
{
    /// <summary>The value, or one of its elements if it is an array, equals one of the values.</summary>
    OneOf,

    /// <summary>The opposite of <see cref="OneOf"/>.</summary>
    NoneOf,

    /// <summary>The number is the given one or more.</summary>
    AtLeast,

    /// <summary>The number is less than the given one.</summary>
    Below,

    /// <summary>The text matches the given regular expression.</summary>
    Matches,

    /// <summary>The value is neither missing nor blank.</summary>
    Filled,
}

/// <summary>A condition under which a parameter, credential or hint applies.</summary>
/// <param name="Path">
/// The parameter to look at: a sibling's name, <c>/name</c> for one at the top, either of them followed by
/// <c>.field</c>, or <see cref="Version"/>. A sibling that does not exist is looked for at the top.
/// </param>
/// <param name="Test">The comparison. It holds whenever the parameter is an expression.</param>
/// <param name="Values">What to compare with.</param>
public sealed record DisplayCondition(string Path, ConditionTest Test, params IReadOnlyList<JsonNode> Values)
{
    /// <summary>The path of the node's version.</summary>
    public const string Version = "@version";

    internal bool Holds(JsonNode? value) => Js.AsString(value) is ['=', ..] || Test switch
    {
        ConditionTest.OneOf => IsAmongValues(value),
        ConditionTest.NoneOf => !IsAmongValues(value),
        ConditionTest.AtLeast => Js.AsNumber(value) >= Js.AsNumber(Values[0]),
        ConditionTest.Below => Js.AsNumber(value) < Js.AsNumber(Values[0]),
        ConditionTest.Matches => Js.AsString(value) is { } text
            && Regex.IsMatch(text, Js.ToText(Values[0]), RegexOptions.NonBacktracking),
        _ => value is not null && Js.AsString(value) != "",
    };

    private bool IsAmongValues(JsonNode? value) =>
        value is JsonArray chosen ? chosen.Any(IsAmongValues) : Values.Any(each => Js.DeepEquals(each, value));
}
