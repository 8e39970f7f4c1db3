using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A node that handles each item by itself. The engine loops, links, and continues after errors.</summary>
public abstract class ItemNode : Node
{
    /// <inheritdoc/>
    public sealed override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        context.ExpectEveryItem();
        var current = new ItemContext(context);
        for (var index = 0; index < context.Items.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            current.MoveTo(index);
            try
            {
                await ExecuteAsync(current);
            }
            catch (Exception error) when (!context.Cancellation.IsCancellationRequested)
            {
                if (!context.ContinuesOnError)
                {
                    throw NodeException.At(index, error);
                }

                current.Retract();
                OnError(current, error);
            }
        }

        return NodeOutput.Of(current.Outputs);
    }

    /// <summary>Handles one item, emitting any number of items. If it throws, what it emitted is taken back.</summary>
    protected abstract ValueTask ExecuteAsync(ItemContext item);

    /// <summary>Emits what stands for a failed item in a node set to continue: by default <c>{error}</c>.</summary>
    protected virtual void OnError(ItemContext item, Exception failure) =>
        item.Emit(new JsonObject { ["error"] = failure.Message });
}
