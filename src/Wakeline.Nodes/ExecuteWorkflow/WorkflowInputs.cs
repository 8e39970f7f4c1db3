namespace Wakeline.Nodes.ExecuteWorkflow;

/// <summary>Makes what a sub-workflow is given: the item, with the mapped values laid over its fields.</summary>
internal static class WorkflowInputs
{
    public static Item For(NodeContext context, int index) => LaidOver(context.Items[index], context, index);

    public static Item LaidOver(Item item, NodeContext context, int index)
    {
        var mapper = context.ParametersFor(index).Section("workflowInputs");
        try
        {
            if (mapper.Value("value") is not JsonObject values)
            {
                return item;
            }

            // An expression that gave undefined has left no value, and yet it hides the item's own field.
            var names = (mapper.Raw("value") as JsonObject ?? values).Select(field => field.Key).ToList();
            ApplySchema(mapper, values, names, isTool: context.ToolArguments is not null);
            var json = item.CloneJson();
            foreach (var name in names)
            {
                if (values[name] is { } value)
                {
                    json[name] = value.DeepClone();
                }
                else
                {
                    json.Remove(name);
                }
            }

            return item with { Json = json };
        }
        catch (NodeException error)
        {
            error.ItemIndex ??= index;
            throw;
        }
    }

    private static void ApplySchema(Parameters mapper, JsonObject values, List<string> names, bool isTool)
    {
        // A model writes the type that $fromAI names, which is text unless it says otherwise, and cannot mend that.
        var isStrict = !isTool && !mapper.Boolean("attemptToConvertTypes");
        var checksText = (!isTool && mapper.Version >= 1.4) || mapper.Boolean("convertFieldsToString");
        foreach (var field in mapper.Rows("schema"))
        {
            var (name, type) = (field.Text("id"), FieldTypes.Parse(field.Text("type")) ?? FieldType.Any);
            if (field.Boolean("removed"))
            {
                names.Remove(name);
            }
            else if (values[name] is { } value && (type != FieldType.String || checksText))
            {
                values[name] = type.Convert(value, name, isStrict);
            }
        }
    }
}
