namespace Wakeline.Nodes.Routing;

/// <summary>Divides a node's input between two outputs: the items that pass a test, and the rest.</summary>
internal static class Partition
{
    /// <summary>In a node that is set to continue, an item whose conditions fail to evaluate joins the rest.</summary>
    public static NodeOutput ByFilter(NodeContext context) => By(context, parameters =>
    {
        try
        {
            return parameters.Holds("conditions");
        }
        catch (NodeException) when (context.ContinuesOnError)
        {
            return false;
        }
    });

    public static NodeOutput By(NodeContext context, Func<Parameters, bool> test)
    {
        var (passed, rest) = (new List<Item>(), new List<Item>());
        for (var index = 0; index < context.Items.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                (test(context.ParametersFor(index)) ? passed : rest).Add(context.Items[index]);
            }
            catch (NodeException error)
            {
                error.ItemIndex ??= index;
                throw;
            }
        }

        return NodeOutput.Of(passed, rest);
    }
}
