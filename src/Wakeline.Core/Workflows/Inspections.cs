using System.Text.Json.Nodes;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Workflows;

/// <summary>What an editor needs to know of a workflow that is not saved.</summary>
/// <param name="Problems">As <c>wakeline check</c> finds them.</param>
/// <param name="Nodes">By name, those whose type and version are known.</param>
/// <param name="Workflow">What the operations made of it, if any were given.</param>
internal sealed record Inspection(object[] Problems, JsonObject Nodes, JsonObject? Workflow);

/// <summary>Looks at a workflow with this installation's nodes, and stores nothing.</summary>
internal sealed class Inspections(
    NodeCatalog catalog, WorkflowHosts hosts, Installation installation, Settings settings)
{
    public async Task<Inspection> InspectAsync(ApiKey key, Field body)
    {
        var fields = body.Object("workflow", "ops");
        var draft = WorkflowDraft.Read(fields.Required("workflow"));
        var given = draft.ToWorkflow(draft.Id ?? "", draft.Name ?? "");
        var patched = fields["ops"] is { } ops ? WorkflowPatches.Apply(given, PatchRequest.ReadOperations(ops)) : null;

        using var compiled = new CompiledWorkflow(patched ?? given, catalog, settings.Nodes.ScriptLimits);
        var version = new WorkflowVersion(Guid.Empty, draft.Id ?? "", compiled, ServerOptions.Read(draft.Content));
        var nodes = new JsonObject();
        foreach (var node in compiled.Nodes.DistinctBy(one => one.Name).Where(one => one.Implementation is not null))
        {
            // An expression can read variables, which only admins may.
            var mayEvaluate = key.IsAdmin || !node.Parameters.Templates.Any();
            nodes[node.Name] = PortsOf(node).Put("webhooks", mayEvaluate ? await WebhooksAsync(version, node) : []);
        }

        return new Inspection(WorkflowFaults.List(compiled.Problems), nodes, patched?.ToJson());
    }

    private static JsonObject PortsOf(CompiledNode node)
    {
        var (description, parameters) = (node.Implementation!.Description, node.Parameters.Unevaluated);
        var outputs = description.Outputs.For(parameters).Select(DescriptionJson.Write).ToJsonArray();
        if (node is { Definition.OnError: ErrorHandling.ContinueOnErrorOutput, AttachesAs: null })
        {
            outputs.Add(new JsonObject { ["type"] = Port.Main, ["displayName"] = "Error", ["category"] = "error" });
        }

        return new JsonObject
        {
            ["inputs"] = description.Inputs.For(parameters).Select(DescriptionJson.Write).ToJsonArray(),
            ["outputs"] = outputs,
        };
    }

    /// <summary>None if the node cannot tell. Activating it then says why.</summary>
    private async Task<JsonNode[]> WebhooksAsync(WorkflowVersion version, CompiledNode node)
    {
        if (node.Implementation is not WebhookTrigger trigger)
        {
            return [];
        }

        try
        {
            return [.. trigger.GetRoutes(await hosts.DetachedAsync(version, node.Name)).Select(Describe)];
        }
        catch (Exception problem) when (problem is NodeException or ScriptException)
        {
            return [];
        }
    }

    /// <summary>A parameter such as <c>:id</c> stays readable.</summary>
    private JsonNode Describe(WebhookRoute route)
    {
        var steps = route.Path.Split('/', StringSplitOptions.RemoveEmptyEntries)
            .Select(step => step.StartsWith(':') ? step : Uri.EscapeDataString(step));
        var url = $"{installation.PublicUrl?.AbsoluteUri ?? "/"}{Json.Name(route.Kind)}/{string.Join('/', steps)}";
        return new JsonObject { ["method"] = route.Method, ["url"] = url };
    }
}
