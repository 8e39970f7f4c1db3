using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Credentials;

/// <summary>What is wrong with a field. The complaint never quotes its value.</summary>
internal sealed record CredentialFlaw(string Field, string Complaint);

/// <summary>The fields that the nodes list for a type of credential. A type that no node knows has none.</summary>
internal sealed record CredentialKind(IReadOnlyList<Parameter> Fields)
{
    /// <summary>The names of the fields that every credential of the type must fill in.</summary>
    public IEnumerable<string> Needed => Fields
        .Where(each => each is { IsRequired: true, Conditions: [] } && IsBlank(each.Default))
        .Select(each => each.Name);

    private IEnumerable<Parameter> AllFields => Fields.UnionBy(RateLimit.Fields, each => each.Name);

    public static IEnumerable<string> Filled(JsonObject data) =>
        data.Where(given => !IsBlank(given.Value)).Select(given => given.Key);

    /// <summary>The first node to list fields sets the rules. What later ones add is optional.</summary>
    public static CredentialKind Of(string type, NodeCatalog catalog)
    {
        var lists = UsesOf(type, catalog).Select(found => found.Use.Fields).Where(fields => fields.Count > 0).ToList();
        var first = lists.FirstOrDefault() ?? [];
        var added = lists.SelectMany(fields => fields).ExceptBy(first.Select(each => each.Name), each => each.Name);
        return new([.. first, .. added.Select(each => each.Optional())]);
    }

    public static IEnumerable<(NodeDescription Node, CredentialUse Use)> UsesOf(string type, NodeCatalog catalog) =>
        from node in catalog.Nodes
        from use in node.Description.Credentials
        where use.Type == type && !use.IsNamedByParameter
        select (node.Description, use);

    /// <summary>Fills in, in place, the blank fields whose defaults are stored.</summary>
    public void AddDefaults(JsonObject data)
    {
        foreach (var field in Fields.Where(each => each.StoresDefault && IsBlank(data[each.Name])))
        {
            data[field.Name] = field.Default?.DeepClone();
        }
    }

    /// <summary>Gives each field its proper type in place, so that "5432" is a number, up to the first flaw.</summary>
    public CredentialFlaw? Tidy(JsonObject data)
    {
        AddDefaults(data);
        foreach (var field in AllFields.Where(field => !IsBlank(data[field.Name])))
        {
            data[field.Name] = Convert(field, data[field.Name]!);
        }

        return AllFields.Where(field => Applies(field, data))
            .Select(field => Complaint(field, data) is { } complaint ? new CredentialFlaw(field.Name, complaint) : null)
            .FirstOrDefault(flaw => flaw is not null) ?? RateLimit.FindFlaw(data);
    }

    /// <summary>The names that are filled in and that nothing reads. They may be misspelt.</summary>
    public IEnumerable<string> Unused(JsonObject data) => data
        .Where(given => Fields.Count > 0 && Js.IsTruthy(given.Value))
        .Select(given => given.Key)
        .Except(AllFields.Select(field => field.Name));

    /// <summary>
    /// The switches, the choices and the rate limit. Each value is looked at, since one that was stored before its
    /// type was known has not been checked.
    /// </summary>
    public JsonObject OptionsOf(JsonObject data) => new(AllFields
        .Where(field => !field.IsSecret && data[field.Name] is { } value && IsOption(field, value))
        .ToDictionary(field => field.Name, field => data[field.Name]?.DeepClone()));

    /// <summary>A JSON Schema. A field that is required only at times is not listed as required.</summary>
    public JsonObject ToSchema() => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(AllFields.ToDictionary(each => each.Name, JsonNode? (each) => SchemaOf(each))),
        ["required"] = new JsonArray([.. Needed.Select(name => (JsonNode)name)]),
    };

    private static bool IsBlank(JsonNode? value) => value is null || Js.AsString(value) == "";

    private static bool IsOption(Parameter field, JsonNode value) => field.Kind switch
    {
        ParameterKind.Boolean => Js.AsBoolean(value) is not null,
        ParameterKind.Options => field.Choices.Any(choice => Js.DeepEquals(choice.Value, value)),
        _ => RateLimit.Fields.Contains(field) && Js.AsNumber(value) is not null,
    };

    private static JsonNode Convert(Parameter field, JsonNode value) => (field.Kind, Js.AsString(value)) switch
    {
        (ParameterKind.Text, null) when Js.KindOf(value) == JsonValueKind.Number => value.ToJsonString(),
        (ParameterKind.Number, { } text) when Js.Number(Js.ParseNumber(text)) is { } number
            && double.IsFinite(Js.ParseNumber(text)) => number,
        (ParameterKind.Boolean, { } text) when bool.TryParse(text, out var flag) => flag,
        _ => value.DeepClone(),
    };

    private static string? Complaint(Parameter field, JsonObject data)
    {
        var value = data[field.Name];
        if (IsBlank(value))
        {
            return field.IsRequired && IsBlank(field.Default) ? "is required." : null;
        }

        var text = Js.AsString(value);
        return field.Kind switch
        {
            _ when text is ['=', ..] && text.Contains("{{") =>
                "is an expression, and those are not evaluated in credentials. Give the value itself.",
            _ when field.Gaps.FirstOrDefault(gap => IsRefused(gap, field, value)) is { } gap =>
                $"is not implemented. {gap.Remedy}",
            ParameterKind.Text when text is null => "must be text.",
            ParameterKind.Text when field.Rule?.Type == FieldType.Url && !IsUrl(text) =>
                "must be a URL that starts with http:// or https://.",
            ParameterKind.Number when Js.AsNumber(value) is null => "must be a number.",
            ParameterKind.Boolean when Js.AsBoolean(value) is null => "must be true or false.",
            ParameterKind.Options when !field.Choices.Any(choice => Js.DeepEquals(choice.Value, value)) =>
                $"must be one of {string.Join(", ", field.Choices.Select(choice => Js.ToText(choice.Value)))}.",
            ParameterKind.Json when text is not null && !Js.TryParse(text, out _) => "must be valid JSON.",
            _ => null,
        };
    }

    private static bool IsUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    private static bool IsRefused(Gap gap, Parameter field, JsonNode? value) => gap.Values.Count > 0
        ? gap.Values.Any(refused => Js.DeepEquals(refused, value))
        : !Js.DeepEquals(field.Default, value);

    private static JsonObject SchemaOf(Parameter field)
    {
        var schema = new JsonObject { ["title"] = field.DisplayName };
        JsonNode? type = field.Kind switch
        {
            ParameterKind.Text => "string",
            ParameterKind.Options => Js.TypeName(field.Default) == "number" ? "number" : "string",
            ParameterKind.Number => "number",
            ParameterKind.Boolean => "boolean",
            _ => null,
        };
        var choices = field.Choices.Select(choice => choice.Value.DeepClone()).ToArray();
        Add("type", type);
        Add("enum", choices.Length > 0 ? new JsonArray(choices) : null);
        Add("default", field.Default?.DeepClone());
        Add("description", field.Summary);
        return schema;

        void Add(string name, JsonNode? value)
        {
            if (!IsBlank(value))
            {
                schema[name] = value;
            }
        }
    }

    private bool Applies(Parameter field, JsonObject data) => field.Conditions.All(condition => condition.Holds(
        data[condition.Path] ?? Fields.FirstOrDefault(other => other.Name == condition.Path)?.Default));
}
