using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Writes parameters as n8n's <c>properties</c>.</summary>
internal static class ParameterWriter
{
    public static JsonArray Write(IEnumerable<Parameter> parameters) => [.. parameters.Select(Write)];

    public static JsonObject Write(Choice choice) =>
        new JsonObject { ["name"] = choice.DisplayName, ["value"] = choice.Value.DeepClone() }
            .Put("description", choice.Summary)
            .Merge(choice.Looks);

    private static JsonObject Write(Parameter parameter)
    {
        var json = new JsonObject
        {
            ["displayName"] = parameter.DisplayName,
            ["name"] = parameter.Name,
            ["type"] = TypeOf(parameter.Kind),
            ["default"] = parameter.Default?.DeepClone(),
        };
        json.Put("description", parameter.Summary)
            .Put("required", parameter.IsRequired)
            .Put("noDataExpression", !parameter.AllowsExpressions)
            .PutConditions(parameter.Conditions);
        var options = OptionsOf(parameter);
        if (parameter.Rule is { } rule)
        {
            RuleJson.Write(rule, json, options);
        }

        return json.Put("typeOptions", options)
            .Put("options", parameter.Choices.Select(Write))
            .Put(IsGroup(parameter) ? "values" : "options", FieldsOf(parameter))
            .Put("modes", parameter.Modes.Select(mode => Write(mode, parameter.Name)))
            .Put("notImplemented", parameter.Gaps.Select(
                gap => new JsonObject { ["remedy"] = gap.Remedy }.Put("values", gap.Values)))
            .Merge(parameter.Looks);
    }

    private static bool IsGroup(Parameter parameter) => parameter.Kind is ParameterKind.Rows or ParameterKind.Group;

    private static bool HasOnlyRows(Parameter parameter) => parameter is { Kind: ParameterKind.FixedCollection }
        && parameter.Fields.All(group => group.Kind == ParameterKind.Rows);

    private static string TypeOf(ParameterKind kind) => kind switch
    {
        ParameterKind.Text or ParameterKind.Code => "string",
        ParameterKind.Rows => "group",
        ParameterKind.Assignments => "assignmentCollection",
        _ => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString()),
    };

    private static JsonObject OptionsOf(Parameter parameter) => new JsonObject()
        .Put("multipleValues", parameter.IsList || parameter.Kind == ParameterKind.Rows || HasOnlyRows(parameter))
        .Put("password", parameter.IsSecret)
        .Put("editorLanguage", parameter.Language)
        .Put("loadOptionsMethod", parameter.LoadChoices is null ? null : parameter.Name)
        .Put("loadOptionsDependsOn", parameter.DependsOn)
        .Put("resourceMapper", new JsonObject().Put(
            "resourceMapperMethod",
            parameter.LoadFields is null ? null : parameter.Name));

    private static JsonObject Write(LocatorMode mode, string parameter)
    {
        var json = new JsonObject
        {
            ["displayName"] = Parameter.ToWords(mode.Name),
            ["name"] = mode.Name,
            ["type"] = mode.Search is null ? "string" : "list",
        };
        var search = new JsonObject { ["searchListMethod"] = parameter, ["searchable"] = true };
        var extraction = new JsonObject { ["type"] = "regex", ["regex"] = mode.Extract };
        return json.Put("typeOptions", mode.Search is null ? null : search)
            .Put("extractValue", mode.Extract is null ? null : extraction)
            .Merge(mode.Looks);
    }

    private static JsonArray FieldsOf(Parameter parameter) => [.. parameter.Fields.Select(field =>
    {
        var json = Write(field);
        if (parameter.Kind == ParameterKind.FixedCollection && IsGroup(field))
        {
            // The format gives such a group no type, and says on the collection whether its groups repeat.
            json.Remove("type");
            if (Compiling.ParameterRules.IsBlank(field.Default))
            {
                json.Remove("default");
            }

            if (HasOnlyRows(parameter) && json["typeOptions"] is JsonObject { Count: 1 })
            {
                json.Remove("typeOptions");
            }
        }

        return json;
    })];
}
