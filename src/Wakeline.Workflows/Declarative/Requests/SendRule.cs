using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A <c>routing.send</c>: where in the request a parameter's value goes.</summary>
internal sealed class SendRule(Section json)
{
    private readonly string _type = json.OneOf("type", "body", "query", "header", "cookie") ?? "query";
    private readonly RouteValue? _property = RouteValue.Read(json, "property");
    private readonly RouteValue? _value = RouteValue.Read(json, "value");
    private readonly bool _readsDots = json.Flag("propertyInDotNotation") ?? true;
    private readonly string? _arrayFormat = json.OneOf("arrayFormat", FormText.Formats);
    private readonly bool _flattens = json.Flag("flatten") ?? false;
    private readonly bool _namesFile = json.Flag("file") ?? false;

    /// <summary>The rule, or null if the field sends nothing.</summary>
    public static SendRule? Read(Section json)
    {
        if (json.Has("preSend"))
        {
            throw json.Wrong("preSend", "lists functions, and a JSON node has no code. Use \"value\" instead.");
        }

        var rule = new SendRule(json);
        if (rule._type is "header" or "cookie" && json.Text("property") is null or ['=', ..])
        {
            throw json.Wrong("property", $"must be the {rule._type}'s name, as plain text.");
        }

        return rule._namesFile && rule._type != "body"
            ? throw json.Wrong("file", "can only go with the type body.")
            : json.Has("type") || json.Has("property") ? rule : null;
    }

    public void ApplyTo(RequestDraft request, Parameter parameter, RouteScope scope)
    {
        var value = scope.Variables["$value"]?.DeepClone();
        if (_value?.TryEvaluate(scope, out value) == false)
        {
            return;
        }

        var name = _property?.Text(scope);
        value = _flattens ? Flatten(parameter, value) : value;
        if (name == "" || (_flattens && value is null))
        {
            return;
        }

        switch (_type, name)
        {
            case ("header", not null):
                request.SetHeader(name, value);
                break;
            case ("cookie", not null):
                request.AddCookie(name, value);
                break;
            case ("body", _) when _namesFile:
                request.Files.AddRange(FormText.Flatten(value).Select(
                    property => (name, scope.Context.Items[scope.Item].GetFile(property))));
                break;
            case ("body", null):
                request.AddToBody(value);
                break;
            case (_, null):
                request.Query.Merge(value as JsonObject ?? throw new NodeException(
                    $"\"{parameter.Name}\" must be an object of the query's names and values."));
                break;
            default:
                FieldPath.Set(request.FieldsOf(_type), name, value, _readsDots);
                request.SetFormat(_type, _readsDots ? FieldPath.Split(name)[0] : name, _arrayFormat);
                break;
        }
    }

    /// <summary>A fixed collection without the name of its group and the fields left blank; null if empty.</summary>
    private static JsonNode? Flatten(Parameter parameter, JsonNode? value) => (parameter, value) switch
    {
        (_, JsonArray rows) => rows.Select(row => Flatten(parameter, row)).OfType<JsonNode>().ToJsonArray(),
        ({ Kind: ParameterKind.FixedCollection, Fields: [var group] }, JsonObject groups)
            when groups.All(each => each.Key == group.Name) => Flatten(group, groups[group.Name]),
        ({ Kind: ParameterKind.FixedCollection, Fields: [var group] }, JsonObject bare) => Flatten(group, bare),
        ({ Fields.Count: > 0 }, JsonObject fields) => FlattenFields(parameter, fields),
        _ => Js.AsString(value) == "" ? null : value?.DeepClone(),
    };

    private static JsonObject? FlattenFields(Parameter parameter, JsonObject fields)
    {
        var kept = new JsonObject();
        foreach (var (name, field) in fields)
        {
            var inner = parameter.Fields.FirstOrDefault(each => each.Name == name) ?? Parameter.Hidden(name);
            if (Flatten(inner, field) is { } value)
            {
                kept[name] = value;
            }
        }

        return kept.Count > 0 ? kept : null;
    }
}
