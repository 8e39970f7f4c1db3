using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A node could not do its work. The engine adds the node's name.</summary>
/// <param name="message">The thing, the cause and the remedy, for the person who built the workflow.</param>
/// <param name="cause">The exception behind it, if any.</param>
public class NodeException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The position of the input item that failed, or null if no single one did.</summary>
    public int? ItemIndex { get; set; }

    /// <summary>Facts for error workflows, such as a reply's status and body, or null.</summary>
    public JsonObject? Details { get; init; }

    internal static NodeException At(int itemIndex, Exception error)
    {
        var failure = error as NodeException ?? new NodeException(error.Message, error);
        failure.ItemIndex ??= itemIndex;
        return failure;
    }
}
