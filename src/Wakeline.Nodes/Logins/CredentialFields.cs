using System.Globalization;

namespace Wakeline.Nodes.Logins;

/// <summary>Reads a credential whose fields may be missing, blank, or numbers and flags written as text.</summary>
internal readonly struct CredentialFields(JsonObject fields)
{
    public string Text(string name, string fallback = "") =>
        fields[name] is { } value && Js.ToText(value) is { Length: > 0 } text ? text : fallback;

    public bool Boolean(string name, bool fallback = false) => Text(name, fallback ? "true" : "") == "true";

    public int WholeNumber(string name, int fallback, int max) =>
        int.TryParse(Text(name, $"{fallback}"), CultureInfo.InvariantCulture, out var number)
        && number >= 1
        && number <= max
            ? number
            : throw new NodeException($"The credential's \"{name}\" must be a whole number from 1 to {max}.");
}
