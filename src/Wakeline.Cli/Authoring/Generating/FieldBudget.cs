namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Keeps the node of a large spec to a size that can be loaded and shown, by opening fewer objects.</summary>
internal static class FieldBudget
{
    public const int MaxFields = 20_000;

    /// <summary>The same service, with its deepest objects typed in as JSON for as long as it has too many.</summary>
    public static Api WithinBudget(this Api api, SpecNotes notes)
    {
        for (var depth = SchemaFields.MaxDepth - 1; depth >= 0 && IsOver(api); depth--)
        {
            api = api with
            {
                Operations = [.. api.Operations.Select(each => each with { Fields = Close(each.Fields, depth) })],
            };
            notes.Add(new(1), $"The spec has over {MaxFields} fields, so more objects are typed in as JSON. To have "
                + "fields for them, choose some resources with --resource.");
        }

        return api;
    }

    private static bool IsOver(Api api) => api.Operations.Sum(operation => Count(operation.Fields)) > MaxFields;

    private static int Count(IReadOnlyList<ApiField> fields) => fields.Sum(field => 1 + Count(field.Fields));

    private static List<ApiField> Close(IReadOnlyList<ApiField> fields, int depth) =>
    [
        .. fields.Select(field => field.Type != "collection" ? field
            : depth == 0 ? field with { Type = "json", IsList = false, Fields = [] }
            : field with { Fields = Close(field.Fields, depth - 1) }),
    ];
}
