using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Wakeline.Client;

/// <summary>A workflow's latest version, as the server last showed it.</summary>
public sealed record SavedWorkflow
{
    /// <summary>Its id.</summary>
    public required string Id { get; init; }

    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>Whether one of its versions is active.</summary>
    public bool Active { get; init; }

    /// <summary>The id of this version.</summary>
    public string? VersionId { get; init; }

    /// <summary>The version that triggers and callers run, which may be an older one, or null.</summary>
    public string? ActiveVersionId { get; init; }

    /// <summary>All other fields in n8n's format, such as <c>nodes</c> and <c>connections</c>.</summary>
    [JsonExtensionData]
    public IDictionary<string, JsonElement> Fields { get; init; } = new Dictionary<string, JsonElement>();
}

/// <summary>One workflow of a deployment.</summary>
/// <param name="Workflow">A workflow in n8n's format, with an <c>id</c>.</param>
/// <param name="Activate">Whether this version becomes the active one. If not, what is active stays so.</param>
public sealed record WorkflowToDeploy(JsonObject Workflow, bool Activate = true);

/// <summary>What a deployment did to one workflow.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">Its name.</param>
/// <param name="VersionId">Its latest version.</param>
/// <param name="Active">Whether one of its versions is active.</param>
/// <param name="Changed">False if the server had it as it is.</param>
public sealed record DeployedWorkflow(string Id, string Name, string VersionId, bool Active, bool Changed);
