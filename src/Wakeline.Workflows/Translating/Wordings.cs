using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Translating;

/// <summary>Finds the texts of a description, and gives them the keys that n8n's translation files use.</summary>
internal sealed class Wordings
{
    private static readonly (string List, string Field)[] NumberedTexts =
        [("inputs", "displayName"), ("outputs", "displayName"), ("hints", "message")];

    private readonly List<Wording> _found = [];
    private readonly string[] _tops;
    private Dictionary<string, string> _values = [];

    private Wordings(params string[] tops) => _tops = tops;

    /// <summary>A node's texts, without those of its credentials.</summary>
    public static List<Wording> OfNode(JsonObject node)
    {
        var name = Js.ToText(node["name"]).Split('.')[^1];
        var wordings = new Wordings($"{name}.nodeView");
        wordings.Add(node, [$"{name}.header"], "displayName", "description", "deprecation");
        foreach (var (list, field) in NumberedTexts)
        {
            foreach (var (index, entry) in (node[list] as JsonArray ?? []).Index())
            {
                wordings.Add(entry as JsonObject, [$"{name}.{list}.{index}"], field);
            }
        }

        wordings.AddParameters(node["properties"], wordings._tops);
        return wordings._found;
    }

    public static List<Wording> OfCredential(JsonObject credential)
    {
        var type = Js.ToText(credential["name"]);
        var wordings = new Wordings($"{Phrasebook.Credentials}.{type}", type);
        wordings.Add(credential, Below(wordings._tops, "header"), "displayName", "description");
        wordings.AddParameters(credential["properties"], wordings._tops);
        return wordings._found.ConvertAll(wording => (wording.Field, Js.AsString(wording.Owner["name"])) switch
        {
            ("displayName", ("clientId" or "clientSecret") and var field) =>
                wording with { Keys = [.. wording.Keys, $"{Phrasebook.SharedFields}.oauth2.{field}"] },
            _ => wording,
        });
    }

    private static string[] Below(string[] prefixes, string step) => [.. prefixes.Select(each => $"{each}.{step}")];

    private static IEnumerable<JsonObject> Objects(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonObject>();

    private void AddParameters(JsonNode? parameters, string[] parents)
    {
        // The nested form puts a parameter at the top however deep it lies, so that namesakes share a translation.
        foreach (var parameter in Objects(parameters).Where(each => !each.ContainsKey("value")))
        {
            var name = Js.ToText(parameter["name"]);
            string[] keys = [.. Below(parents, name).Union(Below(_tops, name))];
            if (Js.AsString(parameter["type"]) != "hidden")
            {
                AddTexts(parameter, keys);
                AddParameters(parameter["options"], Below(keys, "options"));
                AddParameters(parameter["values"], Below(keys, "values"));
            }
        }
    }

    private void AddTexts(JsonObject parameter, string[] keys)
    {
        var options = parameter["typeOptions"] as JsonObject;
        (string Name, JsonNode? Value)[] facts =
            [("default", parameter["default"]), ("min", options?["minValue"]), ("max", options?["maxValue"])];
        _values = facts.Where(fact => fact.Value is JsonValue)
            .ToDictionary(fact => fact.Name, fact => Js.ToText(fact.Value));
        Add(parameter, keys, "displayName", "description", "placeholder", "hint");
        Add(options, keys, "multipleValueButtonText");
        foreach (var choice in Objects(parameter["options"]).Where(each => each.ContainsKey("value")))
        {
            Add(choice, Below(keys, $"options.{Js.ToText(choice["value"])}"), "name", "description", "action");
        }

        foreach (var mode in Objects(parameter["modes"]))
        {
            Add(mode, Below(keys, $"modes.{Js.ToText(mode["name"])}"), "displayName", "placeholder", "hint");
        }
    }

    private void Add(JsonObject? owner, string[] prefixes, params string[] fields)
    {
        foreach (var field in fields.Where(field => Js.AsString(owner?[field]) is [_, ..]))
        {
            // A choice's name goes by either key.
            string[] endings = field == "name" ? ["name", "displayName"] : [field];
            string[] keys = [.. prefixes.SelectMany(prefix => endings.Select(ending => $"{prefix}.{ending}"))];
            _found.Add(new Wording(owner!, field, keys, _values));
        }
    }
}
