namespace Wakeline.Nodes.Set;

internal sealed class SetNode : ItemNode
{
    public override NodeDescription Description => SetDescription.Current;

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        var dotNotation = parameters.Boolean("options.dotNotation", fallback: true);
        var json = KeptFields.Copy(item.Input, parameters, dotNotation);
        NewFields.Write(json, parameters, dotNotation);

        var result = item.Input with { Json = json, Binary = KeepsFiles(parameters) ? item.Input.Binary : null };
        result = NewFiles.Add(result, item.Input, parameters);

        // Duplicates are an aid to testing, so only manual runs make them.
        var duplicates = item.Node.Mode == "manual" ? parameters.WholeNumber("duplicateCount") : 0;
        for (var i = 0; i < duplicates; i++)
        {
            item.Emit(result);
        }

        return item.Emit(result);
    }

    private static bool KeepsFiles(Parameters parameters) => parameters.Version >= 3.4
        ? parameters.Boolean("includeOtherFields") && !parameters.Boolean("options.stripBinary")
        : parameters.Boolean("options.includeBinary");
}
