using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Compiling;

/// <summary>Joins a node in a file to its class, and finds what is wrong with it.</summary>
internal static class NodeCompiler
{
    public static CompiledNode Compile(WorkflowNode node, NodeCatalog catalog)
    {
        var report = new NodeReport(node.Name);
        var version = node.Version ?? catalog.DefaultVersionOf(node.Type) ?? 1;
        if (catalog.Find(node.Type, version) is not { } implementation)
        {
            ReportUnknown(node, version, catalog, report);
            return Unimplemented(node, version, report);
        }

        if (node.Version is null && catalog.VersionsOf(node.Type).Count > 1)
        {
            var message = $"The node names no version, so it runs as {Js.Format(version)}. Give it a typeVersion.";
            report.Warn(ProblemCode.MissingVersion, message);
        }

        try
        {
            return Compile(node, version, implementation, report);
        }
        catch (NodeException error)
        {
            report.Refuse(ProblemCode.InvalidParameter, error.Message);
            return Unimplemented(node, version, report);
        }
    }

    private static CompiledNode Compile(WorkflowNode node, double version, Node implementation, NodeReport report)
    {
        var description = implementation.Description;
        var scope = new ParameterScope(description.Parameters, node.Parameters, version);
        var parameters = new ParameterResolver(report).Resolve(scope, version);
        foreach (var (parameter, message) in implementation.FindUnsupported(parameters.Unevaluated))
        {
            report.Refuse(ProblemCode.NotImplemented, message, parameter);
        }

        foreach (var template in parameters.Templates.Where(template => template.SyntaxError is not null))
        {
            var path = string.Concat(template.Path.Select(key => Js.AsIndex(key) is null ? $".{key}" : $"[{key}]"));
            report.Add(Severity.Error, ProblemCode.InvalidExpression, template.SyntaxError!, path.TrimStart('.'));
        }

        // An operation that is not implemented has parameters that are not declared, which is no news.
        if (report.Problems.Any(problem => problem.PreventsRunning))
        {
            report.Problems.RemoveAll(problem => problem.Code == ProblemCode.UnknownParameter);
        }

        ReportAdvice(node, description, scope, report);
        var (inputs, outputs) =
            (List(description.Inputs, parameters, "inputs"), List(description.Outputs, parameters, "outputs"));
        return new CompiledNode
        {
            Definition = node,
            Implementation = implementation,
            Parameters = parameters,
            InputCount = inputs.Count(port => port.Type == Port.Main),
            OutputCount = (implementation as NodeAsTool)?.CountOutputs(parameters.Unevaluated)
                ?? outputs.Count(port => port.Type == Port.Main),
            SubNodePorts = [.. inputs.Where(port => port.Type != Port.Main)],
            AttachesAs = outputs.FirstOrDefault(port => port.Type != Port.Main)?.Type,
            ToolName = implementation is ToolNode tool ? FindToolName(tool, node.Name, parameters, report) : null,
            RequiredInputs = description.RequiredInputs?.Invoke(parameters.Unevaluated) ?? [],
            UsesStaticData = implementation.UsesStaticData(parameters.Unevaluated)
                || node.Parameters.ToJsonString().Contains("getWorkflowStaticData", StringComparison.Ordinal),
            Problems = node.IsDisabled ? [] : report.Problems,
        };
    }

    private static void ReportAdvice(WorkflowNode node, NodeDescription type, ParameterScope scope, NodeReport report)
    {
        foreach (var use in type.Credentials.Where(use => use.IsRequired && scope.AllHold(use.Conditions)))
        {
            var kind = use.IsNamedByParameter ? Js.AsString(scope.ValueAt(use.Type)) : use.Type;
            if (kind is not [not '=', ..])
            {
                continue;
            }

            if (use.FindGap?.Invoke(kind) is { } gap && !report.Problems.Any(problem => problem.PreventsRunning))
            {
                report.Add(Severity.Error, ProblemCode.UnknownCredentialType, gap);
            }
            else if (node.FindCredential(kind) is null)
            {
                var message = $"The node needs a credential of type {kind}. Choose one for it.";
                report.Add(Severity.Error, ProblemCode.MissingCredential, message);
            }
        }

        foreach (var hint in type.Hints.Where(hint => hint.IsWarning && scope.AllHold(hint.Conditions)))
        {
            report.Warn(ProblemCode.Hint, hint.Message);
        }

        if (type.Deprecation is { } advice)
        {
            report.Warn(ProblemCode.Deprecated, $"This version of {type.DisplayName} is deprecated. {advice}");
        }
    }

    private static string? FindToolName(ToolNode tool, string node, CompiledParameters parameters, NodeReport report)
    {
        try
        {
            var definition = tool.Define(node, parameters.Unevaluated);
            _ = new SchemaRule(definition.Schema);
            return definition.Name == "" ? null : definition.Name;
        }
        catch (NodeException error)
        {
            report.Add(Severity.Error, ProblemCode.InvalidParameter, error.Message);
            return null;
        }
    }

    private static Port[] List(Ports ports, CompiledParameters parameters, string side) =>
        ports.For(parameters.Unevaluated) is { Length: <= Ports.Limit } all
            ? all
            : throw new NodeException($"The node has more than the limit of {Ports.Limit} {side}. Use fewer.");

    private static void ReportUnknown(WorkflowNode node, double version, NodeCatalog catalog, NodeReport report)
    {
        if (catalog.VersionsOf(node.Type) is { Count: > 0 } versions)
        {
            report.Refuse(
                ProblemCode.UnknownVersion,
                $"Version {Js.Format(version)} of {node.Type} is not implemented. "
                + $"Use one of {string.Join(", ", versions.Select(Js.Format))}.");
        }
        else
        {
            var remedy = node.Type is "n8n-nodes-base.executeCommand" or "n8n-nodes-base.executeCommandTool"
                ? "To wake a workflow later, use the Timer node or call the workflow \"wakeline.timer\". To run a "
                    + "program, use Send to Channel, with \"wakeline work CHANNEL -- PROGRAM\" on the other side."
                : "Replace the node, or disable it.";
            report.Refuse(
                ProblemCode.UnknownNode,
                catalog.ExplainAbsence?.Invoke(node.Type) ?? $"The type {node.Type} is not implemented. {remedy}");
        }
    }

    private static CompiledNode Unimplemented(WorkflowNode node, double version, NodeReport report) => new()
    {
        Definition = node,
        Implementation = null,
        Parameters = new((JsonObject)node.Parameters.DeepClone(), version, []),
        InputCount = 1,
        OutputCount = 1,
        RequiredInputs = [],
        UsesStaticData = false,
        Problems = node.IsDisabled ? [] : report.Problems,
    };
}
