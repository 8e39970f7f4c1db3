namespace Wakeline.Nodes.Set;

/// <summary>The assignments of type <c>binary</c>, which write files rather than fields.</summary>
internal static class NewFiles
{
    public static Item Add(Item result, Item input, Parameters parameters)
    {
        foreach (var row in parameters.Rows("assignments.assignments"))
        {
            if (row.Text("type") == "binary")
            {
                result = result.WithFile(row.Text("name"), Read(row, input));
            }
        }

        return result;
    }

    private static BinaryData Read(Parameters row, Item input)
    {
        if (row.Value("value") is not JsonObject)
        {
            return input.GetFile(row.Text("value"));
        }

        var file = row.Section("value");
        if (!file.Has("data") || !file.Has("mimeType") || !System.Buffers.Text.Base64.IsValid(file.Text("data")))
        {
            throw new NodeException(
                $"\"{row.Text("name")}\" must be a file's property name, or a file such as $input.item.binary.data.");
        }

        return BinaryData.Create(
            Convert.FromBase64String(file.Text("data")),
            file.Text("fileName"),
            file.Text("mimeType"));
    }
}
