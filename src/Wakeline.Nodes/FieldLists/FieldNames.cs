namespace Wakeline.Nodes.FieldLists;

/// <summary>Reads the parameters by which the list nodes name fields.</summary>
internal static class FieldNames
{
    public static Parameter DisableDotNotation { get; } = Parameter.Boolean("disableDotNotation")
        .Described("Whether a.b is one name, instead of the field b inside a.");

    public static bool UsesDotNotation(this Parameters parameters) =>
        !parameters.Boolean("options.disableDotNotation");

    /// <summary>Names with commas between, an array of names, or the rows of Item Lists before version 3.</summary>
    public static IReadOnlyList<string> Read(Parameters parameters, string path) => parameters.Value(path) is JsonObject
        ? [.. parameters.Rows($"{path}.fields").Select(row => row.Text("fieldName")).Where(name => name != "")]
        : parameters.TextList(path);

    public static IReadOnlyList<string> ReadAtLeastOne(Parameters parameters, string path) =>
        Read(parameters, path) is { Count: > 0 } names
            ? names
            : throw new NodeException($"\"{path}\" names no field. Add at least one.");

    /// <summary>Catches a misspelt name, which would otherwise look like data that happens to be empty.</summary>
    public static void RequireInSomeItem(IReadOnlyList<Item> items, string name, bool dotNotation)
    {
        if (!items.Any(item => FieldPath.TryGet(item.Json, name, out _, dotNotation)))
        {
            throw new NodeException($"No item has the field \"{name}\". {Advice(name, dotNotation)}");
        }
    }

    public static NodeException MissingFrom(int itemIndex, string name, bool dotNotation) =>
        new($"Item {itemIndex} has no field \"{name}\". {Advice(name, dotNotation)}") { ItemIndex = itemIndex };

    private static string Advice(string name, bool dotNotation) => !dotNotation && name.Contains('.')
        ? "If it is inside another field, switch off \"disableDotNotation\"."
        : "Check the name, or add the field in an earlier node.";
}
