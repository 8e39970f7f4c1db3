using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Set;

internal static class SetDescription
{
    public static NodeDescription Current { get; } = new("n8n-nodes-base.set", "Edit Fields (Set)")
    {
        Summary = "Adds, changes and removes the fields of each item.",
        Versions = [3, 3.1, 3.2, 3.3, 3.4, 3.5],
        Parameters =
        [
            Options("mode", "manual", [new("manual", "Field by Field"), new("raw", "JSON")]),
            Boolean("duplicateItem").Described("Whether manual runs repeat each item."),
            Number("duplicateCount").When("duplicateItem", true).Meeting(new(FieldType.Number) { Max = 10_000 }),
            Json("jsonOutput", "{\n  \"my_field_1\": \"value\",\n  \"my_field_2\": 1\n}\n").When("mode", "raw"),
            FixedCollection("fields", TypedRows()).When("mode", "manual").Before(3.3),
            Assignments("assignments").When("mode", "manual").Since(3.3),
            Boolean("includeOtherFields").Since(3.3).Described("Whether the input's fields are kept."),
            Options("include", "all", ["all", "none", "selected", "except"]).Before(3.3),
            Options("include", "all", ["all", "selected", "except"]).When("includeOtherFields", true).Since(3.3),
            Text("includeFields").When("include", "selected").Described("Names with commas between them."),
            Text("excludeFields").When("include", "except").Described("Names with commas between them."),
            Collection(
                "options",
                Boolean("includeBinary", true).Before(3.4),
                Boolean("stripBinary", true).When("/includeOtherFields", true).Since(3.4),
                Boolean("ignoreConversionErrors").When("/mode", "manual"),
                Boolean("dotNotation", true).Described("Whether a.b means the field b inside a.")),
        ],
        Differences = ["A JavaScript `Date` counts as its ISO text. As a string, n8n puts quotation marks around it."],
    };

    public static Parameter TypedRows() => Rows(
        "values",
        Text("name"),
        Options("type", "stringValue", ["stringValue", "numberValue", "booleanValue", "arrayValue", "objectValue"]),
        Text("stringValue").When("type", "stringValue"),
        Text("numberValue").When("type", "numberValue"),
        Options("booleanValue", "true", ["true", "false"]).When("type", "booleanValue"),
        Text("arrayValue").When("type", "arrayValue"),
        Json("objectValue", "={}").When("type", "objectValue"));
}
