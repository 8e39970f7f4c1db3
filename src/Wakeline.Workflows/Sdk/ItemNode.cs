using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A node that handles each item by itself. The engine loops, links, and continues after errors.</summary>
public abstract class ItemNode : Node
{
    /// <inheritdoc/>
    public sealed override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        context.ExpectEveryItem();
        using var progress = new NodeProgress(context);
        var current = new ItemContext(context);
        current.Restore(progress.Outputs);
        for (var index = progress.NextItem; index < context.Items.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            current.MoveTo(index);
            try
            {
                await ExecuteAsync(current);
            }
            catch (Exception) when (progress.IsPaused)
            {
                // The node may have wrapped the pause in an error of its own, or swallowed it.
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

            if (progress.IsPaused)
            {
                current.Retract();
                return progress.Suspend(current.Outputs);
            }

            progress.FinishItem();
        }

        return NodeOutput.Of(current.Outputs);
    }

    /// <summary>Goes on at the item where a <see cref="ServiceClient"/> parked the run.</summary>
    /// <inheritdoc/>
    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        ExecuteAsync(context);

    /// <summary>Handles one item, emitting any number of items. If it throws, what it emitted is taken back.</summary>
    protected abstract ValueTask ExecuteAsync(ItemContext item);

    /// <summary>Emits what stands for a failed item in a node set to continue: by default <c>{error}</c>.</summary>
    protected virtual void OnError(ItemContext item, Exception failure) =>
        item.Emit(new JsonObject { ["error"] = failure.Message });
}
