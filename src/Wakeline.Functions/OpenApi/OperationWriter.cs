using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;

namespace Wakeline.Functions.OpenApi;

/// <summary>Joins what a feature's file says of an operation with its function's route, methods and keys.</summary>
internal sealed partial class OperationWriter(SchemaNotation schemas, JsonObject common)
{
    private readonly JsonObject _shared = common["parameters"]!.AsObject();
    private readonly ReplyWriter _replies = new(schemas);

    public JsonObject SharedParameters() => new(_shared.Select(one => KeyValuePair.Create<string, JsonNode?>(
        one.Key, Parameter($"{one.Value!["in"]}", $"{one.Value["name"] ?? one.Key}", one.Value["schema"]!))));

    public IEnumerable<(string Path, string Method, JsonObject Operation)> Write(FeatureFile file)
    {
        foreach (var (name, entry) in file.Section("operations"))
        {
            var function = FunctionCatalog.ByName.GetValueOrDefault($"{entry!["function"] ?? name}");
            if (function?.Trigger is not HttpTriggerAttribute trigger)
            {
                throw new InvalidDataException($"{file.Name} describes {name}, which no HTTP function serves.");
            }

            var path = $"{entry["path"] ?? "/" + RouteValue().Replace(trigger.Route!, "{$1}")}";
            var methods = entry["methods"]?.Deserialize<string[]>() ?? trigger.Methods!;
            var main = methods.Contains("post") ? "post" : methods[0];
            foreach (var method in methods)
            {
                var id = JsonNamingPolicy.CamelCase.ConvertName(name);
                var operation = new JsonObject
                {
                    ["operationId"] = method == main ? id : $"{id}With{char.ToUpperInvariant(method[0])}{method[1..]}",
                    ["tags"] = new JsonArray($"{file.Content["tag"]!["name"]}"),
                    ["summary"] = entry["summary"]?.DeepClone(),
                };
                AddAccess(operation, entry, function);
                AddRequest(operation, entry, path, method);
                operation["responses"] = _replies.Write(entry, operation, function, path, hasBody: method != "head");
                yield return (path, method, operation);
            }
        }
    }

    private static void AddAccess(JsonObject operation, JsonNode entry, FunctionMethod function)
    {
        var scopes = function.Scopes.Select(Json.Name).ToArray();
        var access = function.NeedsKey ? $"For keys of the scope {string.Join(" or ", scopes)}." : "Needs no API key.";
        operation["description"] = $"{entry["description"]}\n\n{access}".TrimStart();
        if (function.NeedsKey)
        {
            operation["x-scopes"] = JsonSerializer.SerializeToNode(scopes);
        }
        else
        {
            operation["security"] = new JsonArray();
        }
    }

    private void AddRequest(JsonObject operation, JsonNode entry, string path, string method)
    {
        JsonNode[] parameters =
        [
            .. RouteValue().Matches(path).Select(value => value.Groups[1].Value)
                .Select(name => _shared.ContainsKey(name) ? Shared(name) : Parameter("path", name, "string")),
            .. (entry["query"]?.AsObject() ?? []).Select(one => Parameter("query", one.Key, one.Value!)),
            .. (entry["takes"]?.AsArray() ?? []).Select(name => Shared($"{name}")),
        ];
        if (parameters.Length > 0)
        {
            operation["parameters"] = new JsonArray(parameters);
        }

        if ((entry["body"] ?? entry["body?"]) is { } body && method is "post" or "put" or "patch")
        {
            var request = _replies.Content(body);
            request["required"] = entry["body"] is not null;
            operation["requestBody"] = request;
        }
    }

    private static JsonObject Shared(string name) => new() { ["$ref"] = $"#/components/parameters/{name}" };

    private JsonObject Parameter(string place, string name, JsonNode source)
    {
        var parameter = new JsonObject { ["name"] = name.TrimEnd('?'), ["in"] = place };
        if (SchemaNotation.IsRequired(name))
        {
            parameter["required"] = true;
        }

        var keywords = source.DeepClone() as JsonObject ?? new JsonObject { ["type"] = $"{source}" };
        if (keywords["type"] is { } line && SchemaNotation.Split($"{line}") is (var type, { } description))
        {
            (keywords["type"], parameter["description"]) = (type, description);
        }

        parameter["schema"] = schemas.Write(keywords);
        return parameter;
    }

    [GeneratedRegex(@"\{\**(\w+)[^}]*\}")]
    private static partial Regex RouteValue();
}
