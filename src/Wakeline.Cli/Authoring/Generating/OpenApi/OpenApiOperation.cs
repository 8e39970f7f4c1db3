using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads one operation, which takes over the parameters and servers of its path's item.</summary>
internal sealed partial class OpenApiOperation(
    string path, string method, SpecValue item, SpecValue operation, References references, SpecNotes notes)
{
    private readonly SchemaFields _schemas = new(references);
    private readonly Dictionary<string, string> _headers = [];
    private readonly List<ApiField> _fields = [];

    /// <summary>The operation; or null, with a note, if no right request could be made for it.</summary>
    public ApiOperation? Read(List<Login?> logins)
    {
        var written = item["parameters"].Items.Concat(operation["parameters"].Items).Select(references.Follow).ToList();
        var parameters = written.OfType<SpecValue>()
            .GroupBy(each => (each["in"].Word, each["name"].Text), (_, namesakes) => namesakes.Last())
            .ToList();
        var body = references.Follow(operation["requestBody"]) is { } found ? OpenApiBody.Read(found, _schemas) : null;
        var server = OpenApiReader.ServerOf(operation) ?? OpenApiReader.ServerOf(item);
        var cause = PathTemplate.HasStrayBrace(path) ? "its path has a brace too many or too few"
            : server?.Contains('{') == true ? "a variable of its own server has no default"
            : logins.Count == 0 ? "it takes no security scheme that is implemented"
            : body is null || written.Contains(null) ? "a reference in it cannot be followed"
            : !TryAddAll(parameters, logins) ? "a parameter that it requires is left out"
            : null;
        if (cause is not null)
        {
            notes.Add(operation, $"{method} {path} is left out, since {cause}.");
            return null;
        }

        if (!operation["callbacks"].IsMissing)
        {
            notes.Add(operation["callbacks"], $"The callbacks of {method} {path} are left out. Use a Webhook node.");
        }

        _fields.AddRange(body!.Fields);
        if (body.MediaType is { } type && MediaType().IsMatch(type))
        {
            _headers["Content-Type"] = type;
        }

        var replies = ListSuccesses();
        ChooseReply(replies);
        var resource = operation["tags"].Items is [{ Text: [_, ..] tag }, ..] ? tag : FirstNoun().Match(path).Value;
        var warning = operation["deprecated"].IsTrue ? "Deprecated. " : "";
        var replyHeaders = replies.SelectMany(reply => reply["headers"].Fields, (_, header) => header.Key);
        return new(Names.Camel(resource, "general"), ReadName(), method, WithPrefixes(parameters))
        {
            Title = Names.Summary(operation["summary"].Or(item["summary"]).Text)?.TrimEnd('.'),
            Description = Names.Summary(warning + operation["description"].Text),
            DocumentationUrl = operation["externalDocs"]["url"].Text,
            BaseUrl = server,
            Fields = [.. _fields.OrderBy(field => field.Place != Place.Path)],
            Headers = _headers,
            Logins = logins,
            NeedsBody = body.IsNeeded,
            HasNextLink = method == "GET" && replyHeaders.Any(name => Is(name, "Link")),
        };
    }

    private static bool Is(string? name, string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);

    private string ReadName() => operation["operationId"].Text is { } id && PlainName().IsMatch(id)
        ? id
        : Names.Camel(operation["operationId"].Text ?? "", Names.Camel($"{method} {path.Replace("{", "by ")}"));

    private string WithPrefixes(List<SpecValue> parameters) => PathTemplate.Fill(path, key =>
        parameters.Find(each => each["in"].Word == "path" && each["name"].Text == key) is { } parameter
            ? $"{OpenApiParameters.PrefixOf(parameter)}{{{key}}}"
            : $"{{{key}}}");

    private bool TryAddAll(List<SpecValue> parameters, List<Login?> logins)
    {
        var (reader, keys) = (new OpenApiParameters(_schemas, notes), PathTemplate.KeysOf(path).ToList());
        foreach (var parameter in parameters)
        {
            switch (reader.Read(parameter))
            {
                case null when parameter["required"].IsTrue || parameter["in"].Word == "path":
                    return false;
                case { Place: Place.Path } field when !keys.Remove(field.Key):
                    notes.Add(parameter, $"\"{field.Key}\" is left out, since {path} has no place for it.");
                    break;
                case { Place: Place.Header } field when Is(field.Key, "Accept") || Is(field.Key, "Content-Type"):
                    if (Is(field.Key, "Accept") && field.Default is { } preset && MediaType().IsMatch($"{preset}"))
                    {
                        _headers["Accept"] = preset.ToString();
                    }

                    break;
                case { } field when !logins.All(login => Supplies(login, field)):
                    _fields.Add(field with { IsSecret = field.IsSecret || Is(field.Key, "Authorization") });
                    break;
            }
        }

        _fields.AddRange(keys.Select(PathTemplate.FieldOf));
        return true;
    }

    /// <summary>Specs often list the key of a security scheme again as a parameter.</summary>
    private static bool Supplies(Login? login, ApiField field) => login?.Proofs.Any(proof => proof.Key == ""
        ? field.Place == Place.Header && Is(field.Key, "Authorization")
        : $"{proof.Kind}" == $"{field.Place}" && Is(field.Key, proof.Key)) == true;

    private List<SpecValue> ListSuccesses() =>
    [
        .. operation["responses"].Fields
            .Where(reply => reply.Key.StartsWith('2'))
            .Select(reply => references.Follow(reply.Value))
            .OfType<SpecValue>(),
    ];

    /// <summary>Asks for what becomes items best, and lets the user choose if there is more than one.</summary>
    private void ChooseReply(List<SpecValue> replies)
    {
        var types = replies.SelectMany(reply => reply["content"].Fields, (_, content) => content.Key)
            .Where(type => MediaType().IsMatch(type))
            .Distinct()
            .OrderBy(type => Math.Min(OpenApiBody.Rank(type), type.Contains("json") ? 2 : 3))
            .ToList();
        if (types is [var best, ..] and not ["application/json"])
        {
            _headers.TryAdd("Accept", best);
        }

        if (types.Count > 1)
        {
            _fields.Add(new("Accept", "options")
            {
                Place = Place.Header,
                Title = "Response Format",
                Choices = [.. types.Select(type => ((JsonNode)type, (string?)null))],
            });
        }
    }

    [GeneratedRegex(@"(?<=^|/)(?!(api|rest|v\d[\w.]*)(/|$))[^/{}]+(?=/|$)", RegexOptions.IgnoreCase)]
    private static partial Regex FirstNoun();

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_-]*\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"^[\w.+-]+/[\w.+-]+(;[ -~]*)?\z")]
    private static partial Regex MediaType();
}
