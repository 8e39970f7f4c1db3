namespace Wakeline.Nodes.Set;

internal sealed class SetNode : ItemNode
{
    private const int MaxDuplicates = 10_000;

    public override NodeDescription Description => SetDescription.Current;

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        var dotNotation = parameters.Boolean("options.dotNotation", fallback: true);
        var json = KeptFields.Copy(item.Input, parameters, dotNotation);
        foreach (var (name, value) in NewFields.Read(parameters))
        {
            FieldPath.Set(json, name, value, dotNotation);
        }

        var result = item.Input with { Json = json, Binary = KeepsFiles(parameters) ? item.Input.Binary : null };
        for (var copies = CountDuplicates(item); copies > 0; copies--)
        {
            item.Emit(result);
        }

        return item.Emit(result);
    }

    private static bool KeepsFiles(Parameters parameters) => parameters.Version >= 3.4
        ? parameters.Boolean("includeOtherFields") && !parameters.Boolean("options.stripBinary")
        : parameters.Boolean("options.includeBinary");

    /// <summary>Duplicates are an aid to testing, so only manual runs make them.</summary>
    private static int CountDuplicates(ItemContext item) =>
        (item.Node.Mode == "manual" ? item.Parameters.WholeNumber("duplicateCount") : 0) is <= MaxDuplicates and var count
            ? count
            : throw new NodeException($"\"duplicateCount\" is past the limit of {MaxDuplicates}. Use fewer.");
}
