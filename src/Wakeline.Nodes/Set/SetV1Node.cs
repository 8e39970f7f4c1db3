using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Set;

internal sealed class SetV1Node : ItemNode
{
    private static readonly string[] Groups = ["boolean", "number", "string"];

    public override NodeDescription Description { get; } = SetDescription.Current with
    {
        Versions = [1, 2],
        Parameters =
        [
            Boolean("keepOnlySet"),
            FixedCollection(
                "values",
                Rows("boolean", Text("name", "propertyName"), Boolean("value")),
                Rows("number", Text("name", "propertyName"), Number("value")),
                Rows("string", Text("name", "propertyName"), Text("value"))),
            Collection("options", Boolean("dotNotation", true)),
        ],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        var dotNotation = parameters.Boolean("options.dotNotation", fallback: true);
        var result =
            parameters.Boolean("keepOnlySet") ? new Item([]) : item.Input with { Json = item.Input.CloneJson() };
        foreach (var group in Groups)
        {
            foreach (var row in parameters.Rows($"values.{group}"))
            {
                if (group == "boolean" || row.Has("value"))
                {
                    FieldPath.Set(result.Json, row.Text("name"), ReadValue(group, row), dotNotation);
                }
                else
                {
                    FieldPath.Unset(result.Json, row.Text("name"), dotNotation);
                }
            }
        }

        return item.Emit(result);
    }

    private static JsonNode? ReadValue(string group, Parameters row) => group switch
    {
        "boolean" => row.Boolean("value"),
        "number" when row.Version >= 2 && Js.AsString(row.Value("value")) is { } text
            && FieldType.Number.TryConvert(text, out var number) => number,
        _ => row.Value("value"),
    };
}
