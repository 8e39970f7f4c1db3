using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Workflows;

/// <summary>A workflow as a caller sent it, parted into what a version keeps and what the workflow does.</summary>
/// <param name="Id">The id that the file has, if any.</param>
/// <param name="Name">The name that the file has, if any.</param>
/// <param name="Content">The nodes, connections, settings and every field that is not known.</param>
/// <param name="Tags">The names of its tags, or null if it says nothing of them.</param>
/// <param name="StaticData">Null if it brings none.</param>
internal sealed partial record WorkflowDraft(
    string? Id, string? Name, JsonObject Content, string[]? Tags, JsonObject? StaticData)
{
    // What a server says about a workflow comes back in exported files, and is no part of a version.
    private static readonly string[] ServerFields =
    [
        "id", "name", "active", "tags", "staticData", "versionId", "activeVersionId", "activeVersion", "versionCounter",
        "createdAt", "updatedAt", "isArchived", "triggerCount", "shared", "activationError",
    ];

    // Some tools write an empty object as [], which a typed client could not read back.
    private static readonly string[] ObjectFields = ["connections", "settings", "pinData"];

    public static WorkflowDraft Read(Field source)
    {
        var content = ReadOne(source);
        var id = content["id"] is { } given ? Js.ToText(given) : null;
        if (id is not (null or "") && !ValidId().IsMatch(id))
        {
            const string Rule = "must be up to 128 letters, digits, dots, dashes and underscores.";
            throw source.Child("id", default).Invalid(Rule);
        }

        var name = Js.AsString(content["name"]);
        var tags = (content["tags"] as JsonArray)?.Select(tag => ReadTag(tag, source)).Distinct().ToArray();
        var staticData = content["staticData"]?.DeepClone() as JsonObject;
        Array.ForEach(ServerFields, field => content.Remove(field));
        foreach (var field in ObjectFields.Where(field => content[field] is JsonArray { Count: 0 }))
        {
            content[field] = new JsonObject();
        }

        content["connections"] ??= new JsonObject();
        content["settings"] ??= new JsonObject();
        return new(id is "" ? null : id, string.IsNullOrWhiteSpace(name) ? null : name, content, tags, staticData);
    }

    public string ToDocument(string id, string name) => Js.Stringify(ToJson(id, name));

    public Workflow ToWorkflow(string id, string name) => new(ToJson(id, name));

    private JsonObject ToJson(string id, string name)
    {
        var document = (JsonObject)Content.DeepClone();
        document.Insert(0, "id", id);
        document.Insert(1, "name", name);
        return document;
    }

    private static JsonObject ReadOne(Field source)
    {
        try
        {
            return Workflow.ReadAll(Js.Parse(source.Value.GetRawText())) is [var one]
                ? one.ToJson()
                : throw source.Invalid("holds several workflows. Send one at a time, or use a deployment.");
        }
        catch (WorkflowFormatException problem)
        {
            throw source.Invalid($"cannot be read as a workflow. {problem.Message}");
        }
    }

    private static string ReadTag(JsonNode? tag, Field source)
    {
        var name = Js.AsString(tag is JsonObject ? tag["name"] : tag);
        return Field.OfText(source.Child("tags", default).Path, name ?? "").Name();
    }

    [GeneratedRegex(@"^\w[\w.-]{0,127}\z", RegexOptions.ECMAScript)]
    private static partial Regex ValidId();
}
