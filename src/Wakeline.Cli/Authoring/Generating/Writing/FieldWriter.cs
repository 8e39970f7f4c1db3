using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Writes a field as a parameter.</summary>
/// <param name="routingOf">Gives the routing of the operation that lists a field's choices.</param>
internal sealed class FieldWriter(Func<ApiOperation, JsonObject> routingOf)
{
    /// <summary>The <c>routing</c> that sends a field, or null if it is part of the path.</summary>
    public static JsonObject? RoutingOf(ApiField field)
    {
        var send = new JsonObject { ["type"] = field.Place.ToString().ToLowerInvariant() }
            .Put("property", field.IsSpread ? null : Literal(field.Key))
            .Put("value", field.Spelling is null ? null : $"={{{{ {field.Spelling} }}}}")
            .Put("arrayFormat", field.ArrayFormat)
            .Put("flatten", field.Type == "fixedCollection")
            .Put("file", field.IsFile);
        if (field is { Place: Place.Body or Place.Query, IsSpread: false } && field.Key.AsSpan().ContainsAny('.', '['))
        {
            send["propertyInDotNotation"] = false;
        }

        return field.Place == Place.Path ? null : new JsonObject { ["send"] = send };
    }

    public JsonObject Write(ApiField field, string name)
    {
        var json = new JsonObject
        {
            ["displayName"] = field.Title ?? Names.Title(field.Key),
            ["name"] = name,
            ["type"] = field.Type,
            ["default"] = field.Default?.DeepClone() ?? BlankOf(field),
        };
        var looksLikeCode = field.Choices.Select(choice => choice.Value).Append(field.Default)
            .Any(value => Js.AsString(value) is ['=', ..]);
        var options = new JsonObject()
            .Put("multipleValues", field.IsList)
            .Put("password", field.IsSecret)
            .Put("minValue", field.Min is { } min ? Js.Number(min) : null)
            .Put("maxValue", field.Max is { } max ? Js.Number(max) : null)
            .Put("loadOptions", field.Loader is { } loader ? new JsonObject { ["routing"] = routingOf(loader) } : null);
        var inner = field.Fields.Select(each => Write(each, each.Key));
        return json
            .Put("required", field.IsRequired)
            .Put("description", field.Description)
            .Put("noDataExpression", looksLikeCode)
            .Put("typeOptions", options)
            .Put("options", field.Choices.Select(WriteChoice))
            .Put("options", field.Type != "fixedCollection" ? inner :
            [
                new JsonObject { ["displayName"] = Names.Title(field.Key), ["name"] = "values" }.Put("values", inner),
            ]);
    }

    /// <summary>Text from a spec in a place where = would start an expression.</summary>
    private static string Literal(string text) =>
        text.StartsWith('=') ? $"={{{{ decodeURIComponent(\"{Uri.EscapeDataString(text)}\") }}}}" : text;

    private static JsonObject WriteChoice((JsonNode Value, string? Description) choice)
    {
        var text = Js.ToText(choice.Value);
        var isName = text is [_, ..] && text.All(letter => char.IsLetter(letter) || letter is '_' or ' ');
        return new JsonObject { ["name"] = isName ? Names.Title(text) : text == "" ? "(Blank)" : text }
            .Merge(new() { ["value"] = choice.Value.DeepClone() })
            .Put("description", choice.Description);
    }

    /// <summary>A required number starts blank, since a 0 that nobody chose would be sent.</summary>
    private static JsonNode? BlankOf(ApiField field) => field switch
    {
        { Type: "fixedCollection" } or { Type: "collection", IsList: false } => new JsonObject(),
        { IsList: true } or { Type: "multiOptions" } => new JsonArray(),
        { Choices: [var first, ..] } => first.Value.DeepClone(),
        { Type: "boolean" } => false,
        { Type: "number", IsRequired: false } =>
            Js.Number(Math.Min(Math.Max(0, field.Min ?? 0), field.Max ?? double.MaxValue)),
        _ => "",
    };
}
