using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads OpenAPI 3. Real specs are seldom valid, so what cannot be used is noted and passed over.</summary>
internal sealed partial class OpenApiReader
{
    private static readonly string[] Methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

    private readonly SpecValue _top;
    private readonly SpecNotes _notes;
    private readonly References _references;

    public OpenApiReader(SpecValue top, SpecNotes notes) =>
        (_top, _notes, _references) = (top, notes, new References(top, notes));

    public Api Read()
    {
        if (_top["openapi"].Text?.Split('.') is not ["3", ..])
        {
            throw _top["openapi"].Wrong($"OpenAPI {_top["openapi"].Text} is not read. Convert the spec to 3.0 or 3.1.");
        }

        var written = ListOperations().ToList();
        var security = new OpenApiSecurity(_top, _references, _notes);
        var usual = _top["security"].IsMissing && written.All(each => each.Operation["security"].IsMissing)
            ? security.AnyScheme()
            : _top["security"];
        var operations = written
            .Select(each => new OpenApiOperation(each.Path, each.Method, each.Item, each.Operation, _references, _notes)
                .Read(security.Read(each.Operation["security"].Or(usual))))
            .OfType<ApiOperation>()
            .ToList();
        if (operations.Count == 0)
        {
            var why = _notes.All is [var first, ..] ? $" See line {first.Line}: {first.Message}" : "";
            throw _top["paths"].Wrong($"\"paths\" has no operation that can be called.{why}");
        }

        foreach (var (name, webhook) in _top["webhooks"].Fields)
        {
            _notes.Add(webhook, $"The webhook \"{name}\" is left out. Receive it with a Webhook node.");
        }

        var baseUrl = ServerOf(_top) ?? operations.Select(each => each.BaseUrl).FirstOrDefault(url => url is not null);
        var title = Names.Summary(TitleWords().Replace(_top["info"]["title"].Text ?? "", ""))?.Trim(' ', '-', ':', '|');
        return new Api(title is [_, ..] ? title : "Service", baseUrl ?? "", security.Logins, operations)
        {
            DocumentationUrl = _top["externalDocs"]["url"].Text,
            ArrayFormat = "repeat",
        };
    }

    /// <summary>The first of the servers that something lists, with its variables at their defaults; or null.</summary>
    public static string? ServerOf(SpecValue owner) => owner["servers"].Items is [var server, ..]
        && server["url"].Text?.Trim() is { } url
            ? PathTemplate.Fill(
                url.StartsWith("//", StringComparison.Ordinal) ? $"https:{url}" : url,
                key => server["variables"][key]["default"].Text ?? $"{{{key}}}")
            : null;

    private IEnumerable<(string Path, string Method, SpecValue Item, SpecValue Operation)> ListOperations()
    {
        foreach (var (path, written) in _top["paths"].Fields.Where(each => !IsExtension(each.Key)))
        {
            var item = _references.Follow(written);
            foreach (var (name, value) in item?.Fields ?? [])
            {
                if (Methods.Contains(name.ToLowerInvariant()) && _references.Follow(value) is { Map: not null } found)
                {
                    yield return (path, name.ToUpperInvariant(), item!, found);
                }
                else if (name is not ("summary" or "description" or "servers" or "parameters") && !IsExtension(name))
                {
                    _notes.Add(value, $"\"{name}\" in {path} is left out: it is not an operation that can be read.");
                }
            }
        }
    }

    private static bool IsExtension(string name) => name.StartsWith("x-", StringComparison.Ordinal);

    [GeneratedRegex(
        @"\b(REST(ful)?|HTTP|(Open)?APIs?|reference|documentation|docs|spec(ification)?|v?\d+(\.\d+)+|v\d+)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex TitleWords();
}
