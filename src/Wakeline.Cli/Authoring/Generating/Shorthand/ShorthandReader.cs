using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads the shorthand: <c>metaParams</c> for the service, and <c>mainParams</c> for operations.</summary>
internal sealed partial class ShorthandReader(ShorthandText text, SpecNotes notes)
{
    private const string RequiredFields = "requiredFields";

    private static readonly string[] Sections = [RequiredFields, ApiField.AdditionalFields, "filters", "updateFields"];
    private static readonly string[] Methods = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

    public Api Read(SpecValue top)
    {
        Only(top, "the spec", "metaParams", "mainParams");
        var meta = Only(top["metaParams"], "metaParams", "apiUrl", "authType", "serviceName", "nodeColor");
        var url = Required(meta, "apiUrl");
        if (!WebStart().IsMatch(url))
        {
            throw meta["apiUrl"].Wrong("\"apiUrl\" must start with https:// or http://.");
        }

        List<Login> logins = OneOf(meta, "authType", ["OAuth2", "ApiKey", "None"]) switch
        {
            "OAuth2" => [new("", [new(ProofKind.OAuth2)])],
            "ApiKey" => [new("", [new(ProofKind.AnyKey)])],
            _ => [],
        };
        var outlines = Outline(top["mainParams"], url);
        var fields = new ShorthandFields(text, notes, key => FindLoader(key, outlines));
        List<ApiOperation> operations = [.. outlines.Select(each => each.Operation with
        {
            Fields = [.. each.Operation.Fields, .. Sections.SelectMany(name => ReadSection(each.Source, name, fields))],
            Logins = [logins.FirstOrDefault()],
        })];
        return new Api(Required(meta, "serviceName"), url, logins, operations) { Color = ReadColor(meta["nodeColor"]) };
    }

    private static SpecValue Only(SpecValue map, string what, params string[] names)
    {
        if (map.Map is null)
        {
            throw map.Wrong($"{what} is missing or empty. It takes {string.Join(", ", names)}, indented below it.");
        }

        return map.Fields.FirstOrDefault(field => !names.Contains(field.Key)) is ({ } stray, var value)
            ? throw value.Wrong($"\"{stray}\" is not known in {what}. Use {string.Join(", ", names)}, or indent it.")
            : map;
    }

    private static string Required(SpecValue map, string name) => map[name].Text?.Trim() is [_, ..] value
        ? value
        : throw map[name].Wrong($"\"{name}\" is missing or is not text. Give it a value.");

    private static string OneOf(SpecValue map, string name, string[] allowed) =>
        allowed.FirstOrDefault(each => each.Equals(Required(map, name), StringComparison.OrdinalIgnoreCase))
        ?? throw map[name].Wrong($"\"{name}\" is \"{map[name].Text}\". Use one of {string.Join(", ", allowed)}.");

    private static string? ReadColor(SpecValue color) => color.IsMissing ? null
        : HexColor().Match(color.Text ?? "") is { Success: true } match ? $"#{match.Groups[1].Value}"
        : throw color.Wrong("\"nodeColor\" is not a colour. Write it as \\#ff2564.");

    /// <summary>The operations without their fields, which may refer to any of them.</summary>
    private static List<(ApiOperation Operation, SpecValue Source)> Outline(SpecValue resources, string url)
    {
        var (outlines, lines) = (new List<(ApiOperation, SpecValue)>(), new Dictionary<(string, string), int>());
        foreach (var (resource, list) in resources.Fields)
        {
            foreach (var source in list.List ?? throw list.Wrong(
                $"\"{resource}\" must be a list of operations, each of which starts with a dash."))
            {
                var operation = Outline(resource, source, url);
                if (!lines.TryAdd((resource, operation.Name), source["operationId"].Line))
                {
                    throw source["operationId"].Wrong(
                        $"{resource} has an operation \"{operation.Name}\" in line {lines[(resource, operation.Name)]} "
                        + "already. Give this one another operationId.");
                }

                outlines.Add((operation, source));
            }
        }

        return outlines.Count > 0 ? outlines : throw resources.Wrong(
            "\"mainParams\" is missing or empty. List each resource in it, with its operations.");
    }

    private static ApiOperation Outline(string resource, SpecValue source, string url)
    {
        Only(source, "an operation", ["endpoint", "operationId", "requestMethod", "operationUrl", .. Sections]);
        var (path, root) = (Required(source, "endpoint"), url.TrimEnd('/'));
        path = path.StartsWith($"{root}/", StringComparison.Ordinal) ? path[root.Length..] : path;
        if (WebStart().IsMatch(path) || PathTemplate.HasStrayBrace(path))
        {
            throw source["endpoint"].Wrong("\"endpoint\" must be a path below apiUrl, such as /companies/{companyId}.");
        }

        return new(resource, Required(source, "operationId"), OneOf(source, "requestMethod", Methods), path)
        {
            DocumentationUrl = source["operationUrl"].Text,
            Fields = [.. PathTemplate.KeysOf(path).Select(PathTemplate.FieldOf)],
            NeedsBody = Sections.Any(section => !source[section]["requestBody"].IsMissing),
        };
    }

    private static IEnumerable<ApiField> ReadSection(SpecValue operation, string name, ShorthandFields fields) =>
        operation[name].IsMissing ? [] : Only(operation[name], name, "queryString", "requestBody").Fields
            .Where(part => !part.Value.IsMissing)
            .SelectMany(part => fields.ReadAll(part.Value).Select(field => field with
            {
                Place = part.Key == "queryString" ? Place.Query : Place.Body,
                IsRequired = name == RequiredFields,
                Collection = name,
            }));

    /// <summary>The shorthand does not say where choices come from, so it goes by name: account_id, accounts.</summary>
    private static ApiOperation? FindLoader(string key, List<(ApiOperation Operation, SpecValue Source)> outlines)
    {
        static string Stem(string name) => Ending().Replace(Names.Camel(name), "");

        return outlines.Find(each => each.Operation is { Name: "getAll", Fields: [] }
            && each.Source[RequiredFields].IsMissing && Stem(each.Operation.Resource) == Stem(key)).Operation;
    }

    [GeneratedRegex("^https?://", RegexOptions.IgnoreCase)]
    private static partial Regex WebStart();

    [GeneratedRegex(@"^[\\/]*#?([0-9a-fA-F]{6}|[0-9a-fA-F]{3})$")]
    private static partial Regex HexColor();

    [GeneratedRegex("(ies|y|e?s*e?s?)(Ids?)?$")]
    private static partial Regex Ending();
}
