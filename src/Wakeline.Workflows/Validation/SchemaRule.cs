using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Wakeline.Workflows;

/// <summary>
/// A JSON Schema, ready to validate with from any thread. It never fetches a schema that it refers to.
/// </summary>
public sealed class SchemaRule
{
    private static readonly EvaluationOptions Options = new()
    {
        OutputFormat = OutputFormat.Hierarchical,
        RequireFormatValidation = true,
    };

    /// <summary>Their failure only says that something below them failed, which is reported there.</summary>
    private static readonly HashSet<string> Carriers =
    [
        "properties", "patternProperties", "additionalProperties", "items", "prefixItems", "allOf", "$ref", "then",
        "else", "dependentSchemas", "unevaluatedProperties", "unevaluatedItems",
    ];

    /// <summary>What fails below these is no problem in itself.</summary>
    private static readonly HashSet<string> Trials = ["anyOf", "oneOf", "not", "if", "contains"];

    private readonly JsonNode _source;
    private readonly JsonSchema _schema;

    /// <summary>Prepares a schema, of draft 2020-12 unless its <c>$schema</c> names another.</summary>
    /// <exception cref="NodeException">It is not a valid schema.</exception>
    public SchemaRule(JsonNode schema)
    {
        _source = Js.Parse(schema.ToJsonString())!;
        var options = new BuildOptions { SchemaRegistry = new SchemaRegistry(), Dialect = Dialect.Draft202012 };
        _schema = Guard(() => JsonSchema.Build(ToElement(schema), options));
    }

    /// <summary>Every way in which a value breaks the schema. Nothing is converted.</summary>
    /// <exception cref="NodeException">The schema refers to one that is not part of it.</exception>
    public IReadOnlyList<ValidationProblem> Validate(JsonNode? value) =>
        FindProblems(Guard(() => _schema.Evaluate(ToElement(value), Options)), value);

    private static JsonElement ToElement(JsonNode? value) =>
        JsonElement.Parse(Js.Stringify(value), new JsonDocumentOptions { MaxDepth = Js.MaxDepth });

    private static T Guard<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception error) when (error is JsonSchemaException or RefResolutionException or ArgumentException)
        {
            throw new NodeException($"The JSON Schema cannot be used: {error.Message}", error);
        }
    }

    /// <summary>Follows a JSON Pointer, and spells it as a field's path.</summary>
    private static (JsonNode? Value, string Path) Locate(JsonNode? root, string pointer)
    {
        var (value, path) = (root, "");
        foreach (var key in pointer.Split('/').Skip(1).Select(key => key.Replace("~1", "/").Replace("~0", "~")))
        {
            path += value is JsonArray ? $"[{key}]" : $".{key}";
            value = FieldPath.Get(value, key, dotNotation: false);
        }

        return (value, path.TrimStart('.'));
    }

    private static string TypeOf(JsonNode? schema) =>
        (schema as JsonObject)?["type"] is { } type ? Js.ToText(type).Replace(",", " or ") : "any";

    private static string KeywordOf(EvaluationResults child, EvaluationResults parent) =>
        $"{child.EvaluationPath}/"[(parent.EvaluationPath.ToString().Length + 1)..].Split('/')[0];

    /// <summary>The library reports these failures only through the results below them.</summary>
    private static bool HasFailed(IGrouping<string, EvaluationResults> tried) => tried.Key switch
    {
        "anyOf" => !tried.Any(each => each.IsValid),
        "oneOf" => tried.Count(each => each.IsValid) != 1,
        "not" => tried.Any(each => each.IsValid),
        _ => false,
    };

    private List<ValidationProblem> FindProblems(EvaluationResults result, JsonNode? root)
    {
        if (result.IsValid)
        {
            return [];
        }

        var (value, path) = Locate(root, result.InstanceLocation.ToString());
        var schema = Locate(_source, Uri.UnescapeDataString(result.SchemaLocation.Fragment)).Value;
        var children = (result.Details ?? []).GroupBy(child => KeywordOf(child, result)).ToList();
        var own = (result.Errors ?? []).Keys
            .Except(Carriers)
            .Union(children.Where(HasFailed).Select(tried => tried.Key))
            .SelectMany(keyword => Describe(keyword, schema, value, path));
        var below = children
            .Where(group => !Trials.Contains(group.Key))
            .SelectMany(group => group.SelectMany(child => FindProblems(child, root)));
        var problems = own.Concat(below).ToList();
        return problems.Count > 0
            ? problems
            : [new(path, "schema", TypeOf(schema), Js.TypeName(value), "does not fit the schema")];
    }

    private static IEnumerable<ValidationProblem> Describe(
        string keyword,
        JsonNode? schema,
        JsonNode? value,
        string path)
    {
        var (demand, received) = (FieldPath.Get(schema, keyword, dotNotation: false), Js.TypeName(value));
        if (keyword == "required" && demand is JsonArray names && value is JsonObject fields)
        {
            var missing = names.Select(Js.ToText).Where(name => !fields.ContainsKey(name));
            return missing.Select(name => new ValidationProblem(
                path == "" ? name : $"{path}.{name}",
                keyword,
                TypeOf(FieldPath.Get(schema!["properties"], name, dotNotation: false)),
                "undefined",
                "is required"));
        }

        var shown = ValidationProblem.Preview(value);
        var message = keyword switch
        {
            "" => "is not allowed",
            "type" => $"must be of type {TypeOf(schema)}, but is {(value is null ? "" : $"the {received} ")}{shown}",
            _ => $"must meet \"{keyword}\": {ValidationProblem.Preview(demand)}, but is {shown}",
        };
        return [new(path, keyword == "" ? "false" : keyword, TypeOf(schema), received, message)];
    }
}
