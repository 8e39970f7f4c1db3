using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

/// <summary>A workflow with its latest version.</summary>
internal sealed record StoredWorkflow(
    string Id,
    string Name,
    Guid VersionId,
    Guid? ActiveVersionId,
    string Document,
    string? StaticData,
    Tag[] Tags,
    DateTime CreatedAt,
    DateTime UpdatedAt)
{
    /// <summary>The tags of the workflow <c>w</c>.</summary>
    public static readonly SqlText TagsColumn = new(TagsOfW);

    public static readonly SqlText Select = new(
        $"""
        SELECT w.*, v.document, {TagsOfW}
        FROM wakeline_workflows w JOIN wakeline_workflow_versions v ON v.id = w.version_id
        """);

    private const string TagsOfW =
        """
        (
            SELECT coalesce(json_agg(
                json_build_object('id', t.id, 'name', t.name, 'createdAt', t.created_at, 'updatedAt', t.updated_at)
                ORDER BY t.name), '[]')
            FROM wakeline_workflow_tags JOIN wakeline_tags t ON t.id = tag_id WHERE workflow_id = w.id
        ) AS tags
        """;

    /// <summary>Why the save that gave this did not become the active version.</summary>
    public string? ActivationError { get; init; }

    public static StoredWorkflow Read(Row row) => new(
        row.Get<string>("id"),
        row.Get<string>("name"),
        row.Get<Guid>("version_id"),
        row.Get<Guid?>("active_version_id"),
        row.Get<string>("document"),
        row.Get<string?>("static_data"),
        row.Json("tags")!.To<Tag[]>(),
        row.Time("created_at"),
        row.Time("updated_at"));

    /// <exception cref="RefusalException">A version is expected, and it is not the latest.</exception>
    public void RefuseUnlessAt(Guid? expected)
    {
        if (expected is not null && expected != VersionId)
        {
            var message = $"The workflow \"{Id}\" is at version {VersionId}, not {expected}. "
                + "Read it again, and make the change to what it is now.";
            throw new RefusalException(Refusal.Conflict, "stale_version", message, "versionId");
        }
    }

    /// <summary>As n8n's API shows a workflow: the file, with the server's fields beside its own.</summary>
    public JsonObject ToJson()
    {
        var json = Js.Parse(Document)!.AsObject();
        json["active"] = ActiveVersionId is not null;
        json["versionId"] = VersionId;
        json["activeVersionId"] = ActiveVersionId;
        json["staticData"] = StaticData is null ? null : Json.ReadStored(StaticData);
        json["tags"] = JsonSerializer.SerializeToNode(Tags, Json.Options);
        json["createdAt"] = CreatedAt;
        json["updatedAt"] = UpdatedAt;
        if (ActivationError is not null)
        {
            json["activationError"] = ActivationError;
        }

        return json;
    }
}
