using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>One value that a parameter can be given. Text and numbers convert to choices.</summary>
/// <param name="Value">The value in workflow files.</param>
/// <param name="DisplayName">The name that people see.</param>
public sealed record Choice(JsonNode Value, string DisplayName)
{
    /// <summary>What choosing it does, or null.</summary>
    public string? Summary { get; init; }

    /// <inheritdoc cref="Parameter.Looks"/>
    internal JsonObject? Looks { get; init; }

    /// <summary>A choice whose name is made from its value.</summary>
    public static implicit operator Choice(string value) => new(value, Parameter.ToWords(value));

    /// <summary>A choice whose name is its number.</summary>
    public static implicit operator Choice(int value) => new(value, Js.Format(value));
}

/// <summary>One page of the results of a search for choices.</summary>
/// <param name="Choices">The results.</param>
/// <param name="Cursor">What to pass to get the next page, or null on the last.</param>
public sealed record ChoicePage(IReadOnlyList<Choice> Choices, string? Cursor = null);
