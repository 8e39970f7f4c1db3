using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

/// <summary>A workflow's static data as one node has borrowed it.</summary>
internal sealed class StaticLoan(string workflowId, string? text, long version)
{
    public JsonObject Data { get; } = Json.ReadStored(text ?? "{}")!.AsObject();

    /// <summary>Saves it if it has changed. False, with nothing saved, if someone else has changed it since.</summary>
    public async Task<bool> TryReturnAsync(Session transaction)
    {
        var changed = Js.Stringify(Data);
        return changed == (text ?? "{}") || 1 == await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_workflows SET static_data = {changed}, static_version = static_version + 1
            WHERE id = {workflowId} AND static_version = {version}
            """);
    }
}
