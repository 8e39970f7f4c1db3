using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Agents;

namespace Wakeline.Core.Workflows;

/// <summary>
/// The built-in workflow that sets a timer. It runs as if its caller had spelled it out, so the timer is the caller's.
/// A stored workflow that had the id before it was reserved goes first.
/// </summary>
internal static class TimerWorkflow
{
    public const string Id = "wakeline.timer";

    public static string Document => field ??= ReadDocument();

    public static StoredWorkflow Stored =>
        new(Id, "Timer", Guid.Empty, Guid.Empty, Document, null, [], DateTime.UnixEpoch, DateTime.UnixEpoch);

    public static RefusalException Refuse() => new(
        Refusal.NotAllowed,
        "built_in_workflow",
        $"The workflow \"{Id}\" is built in: it cannot be created, changed or deleted, and only Execute Workflow "
        + "and the workflow tool can call it.");

    /// <summary>The refusal for an id that no stored workflow has.</summary>
    public static RefusalException NotStored(string id) =>
        id == Id ? Refuse() : RefusalException.NotFound("workflow", id);

    /// <summary>Spells the workflow out if the call is to it, and leaves any other call as it is.</summary>
    public static async ValueTask<WorkflowCall> ResolveAsync(
        Session transaction, WorkflowCall call, ConversationMark conversation)
    {
        if (call is not { WorkflowId: Id, Definition: null }
            || await transaction.FindAsync($"SELECT FROM wakeline_workflows WHERE id = {Id}", _ => true))
        {
            return call;
        }

        return call with
        {
            Input = [.. call.Input.Select(item => In(conversation, item))],
            Definition = Js.Parse(Document)!.AsObject(),
        };
    }

    private static Item In(ConversationMark conversation, Item item)
    {
        var json = item.CloneJson();
        conversation.WriteTo(json);
        return item with { Json = json };
    }

    private static string ReadDocument()
    {
        using var reader = new StreamReader(typeof(TimerWorkflow).Assembly.GetManifestResourceStream($"{Id}.json")!);
        return reader.ReadToEnd();
    }
}
