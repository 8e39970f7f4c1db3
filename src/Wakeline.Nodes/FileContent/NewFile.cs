namespace Wakeline.Nodes.FileContent;

/// <summary>Makes the files that nodes emit.</summary>
internal static class NewFile
{
    /// <summary>Like <see cref="BinaryData.Create"/>, but a file that nothing is known of gets no extension.</summary>
    public static BinaryData Of(ReadOnlyMemory<byte> content, string? path, string? mimeType = null)
    {
        var file = BinaryData.Create(content, path, mimeType);
        var isUnknown = string.IsNullOrEmpty(mimeType) && file.MimeType == "text/plain" && !Path.HasExtension(path);
        return isUnknown ? file with { FileExtension = null } : file;
    }

    /// <summary>Calls a file that has no name <c>file</c>, with its extension.</summary>
    public static BinaryData Named(this BinaryData file) =>
        file with { FileName = file.FileName ?? $"file.{file.FileExtension}".TrimEnd('.') };

    /// <summary>An item that has only this file.</summary>
    public static Item ToItem(this BinaryData file, string property) => new Item([]).WithFile(property, file);

    public static Item WithoutFile(this Item item, string property) =>
        item with { Binary = item.Binary?.Where(entry => entry.Key != property).ToDictionary() };

    /// <summary>One item that is made from, and linked to, all of a node's input.</summary>
    public static NodeOutput FromAllItems(NodeContext context, Func<BinaryData> make)
    {
        Item item;
        try
        {
            item = make().ToItem(context.Parameters.Text("binaryPropertyName"));
        }
        catch (NodeException error) when (context.ContinuesOnError)
        {
            item = new Item(new JsonObject { ["error"] = error.Message });
        }

        return NodeOutput.Of([item with { Links = [.. context.Items.SelectMany(input => input.Links)] }]);
    }
}
