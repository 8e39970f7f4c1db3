using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Writes a service as one declarative node, with a resource and an operation to choose.</summary>
internal sealed partial class NodeWriter(Api api, CredentialWriter credentials)
{
    private static readonly string[] OwnNames =
    [
        "resource", "operation", "returnAll", ApiField.AdditionalFields, "filters", "updateFields",
        SendRules.Options.Name, "descriptionType", "toolDescription",
    ];

    /// <summary>Whether each operation takes each credential, so that none has to say which it takes.</summary>
    private bool HasOneLogin =>
        api.Logins is [var only] && api.Operations.All(each => each.Logins.SequenceEqual([only]));

    private FieldWriter Fields => field ??= new(loader => RoutingOf(loader, []));

    public JsonObject Write(string name)
    {
        var resources = api.Operations.GroupBy(operation => operation.Resource).ToList();
        var choices = resources.Select(each => Choice(Names.Title(each.Key), each.Key));
        var uses = credentials.Types.Select(type => new JsonObject { ["name"] = type }.Put("required", HasOneLogin));
        var defaults = new JsonObject { ["baseURL"] = "={{ $credentials.baseUrl }}" };
        var json = new JsonObject
        {
            ["displayName"] = api.Name,
            ["name"] = name,
            ["description"] = $"Calls the {api.Name} API.",
            ["group"] = new JsonArray("network"),
            ["version"] = 1,
            ["subtitle"] = "={{ $parameter.operation + \": \" + $parameter.resource }}",
            ["defaults"] = new JsonObject { ["name"] = api.Name }.Put("color", api.Color),
            ["usableAsTool"] = true,
        };
        return json
            .Put("documentationUrl", api.DocumentationUrl)
            .Put("credentials", uses)
            .Put("requestDefaults", defaults.Put("arrayFormat", api.ArrayFormat))
            .Put("properties", resources.SelectMany(WriteResource).Prepend(Chooser("resource", [.. choices], [])));
    }

    private static JsonObject Choice(string name, string value) => new() { ["name"] = name, ["value"] = value };

    private static JsonObject Chooser(string name, JsonArray choices, JsonObject shown) => new JsonObject
    {
        ["displayName"] = Names.Title(name),
        ["name"] = name,
        ["type"] = "options",
        ["default"] = choices[0]!["value"]!.DeepClone(),
        ["noDataExpression"] = true,
    }.Merge(shown).Put("options", choices);

    private static JsonObject Shown(string resource, string? operation = null) => new()
    {
        ["displayOptions"] = new JsonObject
        {
            ["show"] = new JsonObject { ["resource"] = new JsonArray(resource) }
                .Put("operation", operation is null ? null : new JsonArray(operation)),
        },
    };

    /// <summary>A parameter's name is the field's own, unless that is taken or has signs in it.</summary>
    private static List<(ApiField Field, string Name)> Name(IEnumerable<ApiField> fields, params string[] reserved)
    {
        HashSet<string> taken = [.. reserved];
        return [.. fields.Select(field =>
        {
            var name = Identifier().IsMatch(field.Key) ? field.Key : Names.Camel(field.Key);
            name = char.IsDigit(name[0]) ? $"_{name}" : name;
            return (field, taken.Take(taken.Contains(name) ? $"{name}In{field.Place}" : name));
        })];
    }

    private static string UrlOf(ApiOperation operation, List<(ApiField Field, string Name)> required)
    {
        var path = $"/{operation.Path.Split('#')[0].TrimStart('/').Replace("\\", "%5C")}";
        var url = PathTemplate.Fill(path, key =>
        {
            var (field, name) = required.Find(each => each.Field is { Place: Place.Path } && each.Field.Key == key);
            return $"{{{{ {(field.Spelling ?? "$value").Replace("$value", $"$parameter.{name}")} }}}}";
        });
        return url == path ? url : $"={url}";
    }

    private IEnumerable<JsonObject> WriteResource(IGrouping<string, ApiOperation> resource)
    {
        var (choices, parameters, taken) = (new JsonArray(), new List<JsonObject>(), new HashSet<string>());
        foreach (var operation in resource)
        {
            var name = taken.Take(operation.Name);
            var required = Name(operation.Fields.Where(field => field.IsRequired), OwnNames);
            choices.Add(Choice(operation.Title ?? Names.Title(name), name)
                .Put("description", operation.Description)
                .Put("documentationUrl", operation.DocumentationUrl)
                .Put("routing", RoutingOf(operation, required)));
            parameters.AddRange(WriteParameters(operation, required, Shown(resource.Key, name)));
        }

        return parameters.Prepend(Chooser("operation", choices, Shown(resource.Key)));
    }

    private IEnumerable<JsonObject> WriteParameters(
        ApiOperation operation, List<(ApiField Field, string Name)> required, JsonObject shown)
    {
        JsonObject Routed((ApiField Field, string Name) each, JsonObject? conditions) =>
            Fields.Write(each.Field, each.Name).Merge(conditions).Put("routing", FieldWriter.RoutingOf(each.Field));

        foreach (var each in required)
        {
            yield return Routed(each, shown);
        }

        if (operation.HasNextLink)
        {
            var all = new ApiField("returnAll", "boolean") { Description = "Whether to fetch every page." };
            var send = new JsonObject { ["paginate"] = "={{ $value }}" };
            yield return Fields.Write(all, all.Key).Merge(shown).Put("routing", new JsonObject { ["send"] = send });
        }

        foreach (var optional in operation.Fields.Where(field => !field.IsRequired).GroupBy(field => field.Collection))
        {
            yield return Fields.Write(new(optional.Key, "collection"), optional.Key)
                .Merge(shown)
                .Put("options", Name(optional).Select(each => Routed(each, null)));
        }
    }

    private JsonObject RoutingOf(ApiOperation operation, List<(ApiField Field, string Name)> required)
    {
        var headers = operation.Headers.ToDictionary(each => each.Key, each => (JsonNode?)each.Value);
        var accepted = HasOneLogin || api.Logins.Count == 0 ? [] : operation.Logins.Select(credentials.TypeOf);
        var request = new JsonObject { ["method"] = operation.Method }
            .Put("baseURL", credentials.BaseUrlFor(operation))
            .Put("url", UrlOf(operation, required))
            .Put("headers", new JsonObject(headers))
            .Merge(operation.NeedsBody ? new() { ["body"] = new JsonObject() } : null);
        var paging = new JsonObject { ["pagination"] = new JsonObject { ["type"] = "link" } };
        return new JsonObject { ["request"] = request }
            .Put("authentication", accepted)
            .Put("operations", operation.HasNextLink ? paging : null);
    }

    [GeneratedRegex(@"^\w+\z")]
    private static partial Regex Identifier();
}
