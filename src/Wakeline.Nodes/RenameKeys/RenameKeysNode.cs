using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.RenameKeys;

internal sealed class RenameKeysNode : ItemNode
{
    private const int AnyDepth = -1;

    public override NodeDescription Description { get; } = new("n8n-nodes-base.renameKeys", "Rename Keys")
    {
        Summary = "Renames or moves fields, by name or by regular expression.",
        Parameters =
        [
            FixedCollection("keys", Rows("key", Text("currentKey"), Text("newKey"))),
            Collection("additionalOptions", FixedCollection("regexReplacement", Replacements())),
        ],
        Differences = ["Moving a field into itself, as from `a` to `a.b`, keeps its value; n8n loses it."],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var json = item.Input.CloneJson();
        foreach (var row in item.Parameters.Rows("keys.key"))
        {
            // Values come from the input, so one row never sees what another has written.
            var (from, to) = (row.Text("currentKey"), row.Text("newKey"));
            if (from != "" && to != "" && from != to && FieldPath.TryGet(item.Input.Json, from, out var value))
            {
                FieldPath.Unset(json, from);
                FieldPath.Set(json, to, value);
            }
        }

        foreach (var row in item.Parameters.Rows("additionalOptions.regexReplacement.replacements"))
        {
            var pattern = JsRegex.Create(row.Text("searchRegex"), row.Boolean("options.caseInsensitive") ? "i" : "");
            var replacement = row.Text("replaceRegex");
            Rename(json, name => pattern.Replace(name, replacement), row.WholeNumber("options.depth", AnyDepth));
        }

        return item.Emit(item.Input with { Json = json });
    }

    private static Parameter Replacements() => Rows(
        "replacements",
        Hidden("regExNotice"),
        Text("searchRegex").Titled("Regular Expression"),
        Text("replaceRegex").Titled("Replace With"),
        Collection(
            "options",
            Boolean("caseInsensitive"),
            Number("depth", AnyDepth).Described("How many objects and arrays down to go, or -1 for all.")));

    private static void Rename(JsonNode? value, Func<string, string> rename, int depth)
    {
        if (depth != 0)
        {
            foreach (var child in value as JsonArray ?? (value as JsonObject)?.Select(field => field.Value) ?? [])
            {
                Rename(child, rename, depth - 1);
            }
        }

        if (value is JsonObject fields)
        {
            foreach (var name in fields.Select(field => field.Key).ToList())
            {
                if (rename(name) is var newName && newName != name)
                {
                    var moved = fields[name];
                    fields.Remove(name);
                    fields[newName] = moved;
                }
            }
        }
    }
}
