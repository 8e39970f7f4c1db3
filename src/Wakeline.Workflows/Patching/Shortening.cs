using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>Makes a workflow end at a node.</summary>
internal static class Shortening
{
    /// <summary>A copy with every node, but of the connections for items only those on the way to the last.</summary>
    public static JsonObject UpTo(Workflow workflow, string last)
    {
        var into = workflow.Connections.Where(line => line.Type == Port.Main).ToLookup(line => line.To);
        var (needed, next) = (new HashSet<string> { last }, new Stack<string>([last]));
        while (next.TryPop(out var name))
        {
            into[name].Select(line => line.From).Where(needed.Add).ToList().ForEach(next.Push);
        }

        var graph = new Graph(workflow.ToJson());
        ConnectionEdits.DropMain(graph, (from, to) => from == last || !needed.Contains(to));
        return graph.Document;
    }
}
