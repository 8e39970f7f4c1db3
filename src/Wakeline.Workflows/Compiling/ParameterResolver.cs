using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Compiling;

/// <summary>Fills in the defaults that a file leaves out, and drops the values that do not apply.</summary>
internal sealed class ParameterResolver(NodeReport report)
{
    private readonly Dictionary<JsonNode, Parameter> _declarations = [];

    public CompiledParameters Resolve(ParameterScope top, double version) =>
        new(ResolveFields(top, "", fillsDefaults: true), version, _declarations);

    /// <summary>People write an API's object or array as the API has it. Dropping it would send an empty one.</summary>
    private static JsonNode? WithGroupName(Parameter parameter, JsonNode? value) =>
        parameter is { TakesBareGroup: true, Fields: [var group] }
        && (value is JsonArray || (value is JsonObject { Count: > 0 } fields && !fields.ContainsKey(group.Name)))
            ? new JsonObject { [group.Name] = value.DeepClone() }
            : value;

    private JsonObject ResolveFields(ParameterScope scope, string prefix, bool fillsDefaults)
    {
        var resolved = new JsonObject();
        foreach (var parameter in scope.Declared)
        {
            var isGiven = scope.Given.TryGetPropertyValue(parameter.Name, out var given);
            if (!(isGiven || fillsDefaults) || resolved.ContainsKey(parameter.Name)
                || !scope.AllHold(parameter.Conditions))
            {
                continue;
            }

            var path = prefix + parameter.Name;
            var keepsNull = parameter.Kind is ParameterKind.Number or ParameterKind.Boolean or ParameterKind.Options;
            var value = ResolveValue(scope, parameter, isGiven && keepsNull ? given : given ?? parameter.Default, path);
            resolved[parameter.Name] = value;
            if (value is not null)
            {
                _declarations[value] = parameter;
            }

            ParameterRules.Check(parameter, value, path, isOption: !fillsDefaults, scope, report);
        }

        foreach (var (name, value) in scope.Given)
        {
            if (!scope.Declared.Any(parameter => parameter.Name == name) && !ParameterRules.IsBlank(value))
            {
                report.Warn(
                    ProblemCode.UnknownParameter,
                    $"This version of the node has no parameter \"{prefix}{name}\", so its value is not used.",
                    prefix + name);
            }
        }

        return resolved;
    }

    private JsonNode? ResolveValue(ParameterScope scope, Parameter parameter, JsonNode? value, string path)
    {
        if (parameter.Kind is not (ParameterKind.Collection or ParameterKind.FixedCollection
            or ParameterKind.Rows or ParameterKind.Group))
        {
            return value?.DeepClone();
        }

        var fillsDefaults = parameter.Kind is ParameterKind.Rows or ParameterKind.Group;
        return WithGroupName(parameter, value) switch
        {
            JsonObject fields => ResolveFields(scope.Enter(parameter.Fields, fields), $"{path}.", fillsDefaults),
            JsonArray rows => new JsonArray(
                [.. rows.Select((row, index) => ResolveValue(scope, parameter, row, $"{path}[{index}]"))]),
            _ => value?.DeepClone(),
        };
    }
}
