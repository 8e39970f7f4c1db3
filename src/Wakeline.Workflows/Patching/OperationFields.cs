using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>Reads an operation more strictly than a file, for a slip in it would change the wrong thing.</summary>
internal static class OperationFields
{
    private const int MaxNameLength = 255;

    public static Fields Only(this Fields fields, params string[] known) =>
        fields.Json.Select(field => field.Key).Except(known).FirstOrDefault() is { } unknown
            ? throw new WorkflowFormatException(
                $"\"{fields.PathOf(unknown)}\" is not a known field. The fields are: {string.Join(", ", known)}.")
            : fields;

    /// <summary>A copy of a value that must be given, if only as null.</summary>
    public static JsonNode? RequiredValue(this Fields fields, string name) =>
        fields.Json.TryGetPropertyValue(name, out var value)
            ? value?.DeepClone()
            : throw new WorkflowFormatException($"\"{fields.PathOf(name)}\" is missing. Give it a value.");

    /// <summary>A copy of a nested object.</summary>
    public static Fields RequiredObject(this Fields fields, string name) =>
        Fields.Of(fields.RequiredValue(name), fields.PathOf(name));

    public static string RequiredName(this Fields fields, string name)
    {
        var text = fields.RequiredText(name);
        return string.IsNullOrWhiteSpace(text) || text.Length > MaxNameLength || text.Any(char.IsControl)
            ? throw new WorkflowFormatException(
                $"\"{fields.PathOf(name)}\" must be one line of 1 to {MaxNameLength} characters.")
            : text;
    }

    public static int PortIndex(this Fields fields, string name) =>
        (fields.Number(name) ?? 0) is >= 0 and < Ports.Limit and var index && double.IsInteger(index)
            ? (int)index
            : throw new WorkflowFormatException(
                $"\"{fields.PathOf(name)}\" must be a whole number from 0 to {Ports.Limit - 1}.");
}
