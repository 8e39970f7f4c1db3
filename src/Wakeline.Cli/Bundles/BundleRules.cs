using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Bundles;

/// <summary>Holds a bundle's workflows to what its manifest says. Scripts rely on the rules' names.</summary>
internal static class BundleRules
{
    public const string References = "UC-SUBWORKFLOW-REFS";
    public const string Inputs = "CK-SUBWORKFLOW-PARAMS";
    public const string CalledBy = "UC-CALLEDBY";
    public const string Integrations = "missing_integration";
    public const string Cycle = "workflow_cycle";
    public const string Duplicate = "duplicate_id";

    public static void Apply(IReadOnlyList<Member> members)
    {
        var callers = members.SelectMany(parent => parent.Children, (parent, child) => (parent, child))
            .ToLookup(call => call.child, call => call.parent.TemplateId);
        foreach (var member in members)
        {
            if (callers.Contains(member) || member.Entry is { IsSubWorkflow: true })
            {
                CheckInputs(member);
                CheckCallers(member, [.. callers[member]]);
            }

            CheckIntegrations(member);
        }
    }

    private static void CheckInputs(Member member)
    {
        var trigger = new Workflow(member.Json).Nodes
            .FirstOrDefault(node => node is { Type: "n8n-nodes-base.executeWorkflowTrigger", IsDisabled: false });
        if (trigger is null)
        {
            member.Report(Inputs, "A sub-workflow starts with an Execute Workflow Trigger. Add one.");
            return;
        }

        var (declared, schema) = (DeclaredInputs(trigger), member.Entry?.Inputs);
        if (declared is [] || schema is [] || (declared ?? schema) is null)
        {
            member.Report(Inputs, "A sub-workflow needs at least one input. Add one to its trigger and inputSchema.");
        }
        else if (declared is not null && schema is not null && !declared.ToHashSet().SetEquals(schema))
        {
            member.Report(
                Inputs,
                $"The trigger takes {Quoted(declared)}, but inputSchema has {Quoted(schema)}. Make them agree.",
                trigger.Name);
        }
    }

    /// <summary>Null if the trigger lets any field in.</summary>
    private static List<string>? DeclaredInputs(WorkflowNode trigger) =>
        Js.AsString(trigger.Parameters["inputSource"]) switch
        {
            _ when trigger.Version == 1 => null,
            null or "workflowInputs" =>
            [
                .. (FieldPath.Get(trigger.Parameters, "workflowInputs.values") as JsonArray ?? [])
                    .Select(input => Js.ToText(FieldPath.Get(input, "name"))),
            ],
            "jsonExample" when Js.TryParse(Js.ToTextOrJson(trigger.Parameters["jsonExample"]), out var example) =>
                (example as JsonObject)?.Select(field => field.Key).ToList(),
            _ => null,
        };

    private static void CheckCallers(Member member, List<string> callers)
    {
        var listed = member.Entry?.CalledBy ?? [];
        foreach (var caller in callers.Except(listed))
        {
            member.Report(CalledBy, $"\"{caller}\" calls it, but is not in its calledBy. Add it in the manifest.");
        }

        foreach (var caller in listed.Except(callers))
        {
            member.Report(CalledBy, $"Its calledBy has \"{caller}\", which does not call it. Remove it there.");
        }
    }

    private static void CheckIntegrations(Member parent)
    {
        foreach (var child in parent.Children)
        {
            if (child.Entry?.Integrations.Except(parent.Entry?.Integrations ?? []).ToList() is [_, ..] missing)
            {
                parent.Report(
                    Integrations,
                    $"It calls \"{child.TemplateId}\", so its integrationUids must also have {Quoted(missing)}.");
            }
        }
    }

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));
}
