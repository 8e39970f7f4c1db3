using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using Wakeline.Core.Keys;

namespace Wakeline.Functions.OpenApi;

/// <summary>Writes an operation's own replies, and adds the problems that any operation of its kind can meet.</summary>
internal sealed class ReplyWriter(SchemaNotation schemas)
{
    public JsonObject Write(JsonNode entry, JsonObject operation, FunctionMethod function, string path, bool hasBody)
    {
        var replies = new SortedDictionary<string, JsonNode?>(StringComparer.Ordinal);
        foreach (var (status, source) in entry["replies"]!.AsObject())
        {
            replies[status] = Own(status, source!, hasBody);
        }

        // Where any status can have any body, as from a workflow, none of them is sure to be a problem.
        if (!replies.ContainsKey("default"))
        {
            var takesBody = operation.ContainsKey("requestBody");
            (string Status, bool Applies)[] usual =
            [
                ("400", takesBody || operation.ContainsKey("parameters")),
                ("401", function.NeedsKey),
                ("403", function.NeedsKey && function.Scopes.Length < Enum.GetValues<KeyScope>().Length),
                ("404", path.Replace("{channel}", "").Contains('{')),
                ("413", takesBody),
                ("429", true),
                ("500", true),
                ("503", true),
            ];
            foreach (var (status, _) in usual.Where(problem => problem.Applies))
            {
                var name = ReasonOf(status).Replace(" ", "");
                replies.TryAdd(status, new JsonObject { ["$ref"] = $"#/components/responses/{name}" });
            }
        }

        foreach (var (status, codes) in entry["problems"]?.AsObject() ?? [])
        {
            replies[status] = Problem(codes!.AsArray());
        }

        return new JsonObject(replies);
    }

    /// <summary>The description and content of a body, of a request or a reply.</summary>
    public JsonObject Content(JsonNode source)
    {
        var (type, description) = SchemaNotation.Split($"{source}");
        var body = description is null ? [] : new JsonObject { ["description"] = description };
        if (type != "nothing")
        {
            var media = new JsonObject { ["schema"] = schemas.Write(type) };
            body["content"] = new JsonObject { [type == "bytes" ? "*/*" : "application/json"] = media };
        }

        return body;
    }

    private JsonObject Own(string status, JsonNode source, bool hasBody)
    {
        var (body, headers) = source is JsonObject parts ? (parts["body"]!, parts["headers"]) : (source, null);
        var reply = Content(body);
        reply["description"] ??= ReasonOf(status);
        if (!hasBody)
        {
            reply.Remove("content");
        }

        foreach (var name in headers?.AsArray() ?? [])
        {
            var header = new JsonObject { ["$ref"] = $"#/components/headers/{name}" };
            (reply["headers"] ??= new JsonObject())[$"{name}"] = header;
        }

        return reply;
    }

    private JsonObject Problem(JsonArray codes) => new()
    {
        ["description"] = $"The `code` is {string.Join(" or ", codes.Select(code => $"`{code}`"))}.",
        ["x-codes"] = codes.DeepClone(),
        ["content"] = new JsonObject
        {
            ["application/problem+json"] = new JsonObject { ["schema"] = schemas.Write("Problem") },
        },
    };

    private static string ReasonOf(string status) =>
        ReasonPhrases.GetReasonPhrase(int.Parse(status, CultureInfo.InvariantCulture));
}
