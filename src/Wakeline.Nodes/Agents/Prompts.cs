using Microsoft.Extensions.AI;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents;

/// <summary>What an agent or a chain says to its model about an item.</summary>
internal static class Prompts
{
    public const string FromChat = "={{ $json.chatInput }}";

    /// <summary>The choice of where the prompt comes from, which versions have from some point on.</summary>
    public static IEnumerable<Parameter> Source(double since) =>
    [
        Options("promptType", "auto", ["auto", "guardrails", "define"]).Since(since),
        Text("text", FromChat).When("promptType", "auto").Since(since),
        Text("text", "={{ $json.guardrailsInput }}").When("promptType", "guardrails").Since(since),
        Text("text").Required().When("promptType", "define").Since(since),
    ];

    public static string Read(Parameters parameters, string name) => parameters.Value(name) is not null
        ? parameters.Text(name)
        : throw new NodeException(parameters.Text("promptType") == "auto"
            ? "The item has no \"chatInput\" to prompt with. Give it one, or set \"promptType\" to define."
            : $"The prompt in \"{name}\" gave no value. Check its expression against the item.");

    /// <summary>The item's images and PDFs, as far as the agent's options pass them on.</summary>
    public static IEnumerable<AIContent> Files(Item item, Parameters options) => (item.Binary?.Values ?? [])
        .Where(file => IsImage(file)
            ? options.Boolean("passthroughBinaryImages", fallback: true)
            : file.MimeType == "application/pdf" && options.Boolean("passthroughBinaryPdfs"))
        .Select(file => new DataContent(file.Content, file.MimeType) { Name = file.FileName });

    public static bool IsImage(BinaryData file) => file.MimeType.StartsWith("image/", StringComparison.Ordinal);
}
