using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Agents;

namespace Wakeline.Core.Timers;

/// <summary>The run for which a node uses timers.</summary>
internal sealed record TimerCaller(long ExecutionId, string WorkflowId, string? SessionId, TimeZoneInfo Zone)
{
    public MemoryMark? Memory { get; init; }

    /// <summary>A session's id may be any text, of any length.</summary>
    public string Owner => OwnerOf(WorkflowId) + (SessionId is null
        ? ""
        : $":{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(SessionId)), 0, 16)}");

    /// <summary>No request can name such an owner. Those of the workflow's conversations add a colon to it.</summary>
    public static string OwnerOf(string workflowId) => $"{ChannelName.InternalPrefix}agent:{workflowId}";
}

/// <summary>Gives a node the timers of its workflow and conversation.</summary>
internal sealed class NodeTimers(
    Postgres postgres, TimerStore store, NodeTimerRules rules, TimerCaller caller, CancellationToken stop)
    : IWorkflowTimers
{
    public Task<JsonObject> SetAsync(JsonObject request, string? trigger, string idempotencyKey) =>
        AnswerAsync(() => StoreAsync(request, trigger, idempotencyKey));

    public Task<JsonObject> ListAsync() =>
        AnswerAsync(async () => new JsonObject { ["timers"] = await DescribeLiveAsync() });

    public Task<JsonObject> CancelAsync(string name) => AnswerAsync(async () =>
    {
        // One that has fired for the last time may still have a firing to withdraw.
        var found = await postgres.FindAsync(
            $"""
            SELECT id FROM wakeline_timers WHERE owner = {caller.Owner} AND name = {Field.OfText("name", name).Name()}
            ORDER BY state IN ('sleeping', 'paused') DESC, created_at DESC LIMIT 1
            """,
            row => row.Get<Guid?>("id"));
        var isCancelled = found is { } id && await store.CancelAsync(id) is { State: TimerState.Cancelled };
        return new JsonObject { ["name"] = name, ["cancelled"] = isCancelled, ["timers"] = await DescribeLiveAsync() };
    });

    private static JsonObject Describe(Timer timer)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(timer.TimeZone);
        var description = new JsonObject
        {
            ["id"] = $"{timer.Id}",
            ["name"] = timer.Name,
            ["state"] = Json.Name(timer.State),
            ["prompt"] = timer.Prompt,
            ["every"] = timer.Every,
            ["cron"] = timer.Cron,
            ["until"] = timer.Until is { } until ? Spell(until, zone) : null,
            ["maxFires"] = timer.MaxFires,
            ["fires"] = timer.Fires,
            ["nextFirings"] = new JsonArray([.. timer.NextFirings.Select(slot => Spell(slot, zone))]),
        };
        return new(description.Where(field => field.Value is not null)
            .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
    }

    private static string Spell(DateTime time, TimeZoneInfo zone) =>
        DateText.Format(TimeZoneInfo.ConvertTime(new DateTimeOffset(time), zone));

    private async Task<JsonObject> StoreAsync(JsonObject request, string? trigger, string idempotencyKey)
    {
        var fields = (JsonObject)request.DeepClone();
        fields["owner"] = caller.Owner;
        fields["timeZone"] ??= caller.Zone.Id;
        fields["target"] ??= new JsonObject { ["type"] = "workflow", ["workflowId"] = caller.WorkflowId };
        var body = Field.Body(JsonBody.Parse(Encoding.UTF8.GetBytes(Js.Stringify(fields))));

        // The body is no part of the key: on a repeat, an expression such as $now gives another.
        var key = IdempotencyKey.Of("timer node", idempotencyKey, RawJson.Null.ToElement());
        var timer = await store.SetAsync(
            body, key, (transaction, wanted, now) => rules.AdmitAsync(transaction, caller, wanted, trigger, now));
        var reply = Describe(timer);
        if (timer.Target is WorkflowTarget { WorkflowId: var id } && !await IsActiveAsync(id))
        {
            reply["warning"] = $"The workflow \"{id}\" is not active, and cannot be woken until it is. Activate it.";
        }

        return reply;
    }

    private async Task<JsonArray> DescribeLiveAsync() =>
    [
        .. await postgres.QueryAsync(
            $"""
            SELECT * FROM wakeline_timers WHERE owner = {caller.Owner} AND state IN ('sleeping', 'paused')
            ORDER BY next_at, id
            """,
            row => Describe(Timer.Read(row))),
    ];

    private Task<bool> IsActiveAsync(string workflowId) => postgres.FindAsync(
        $"SELECT FROM wakeline_workflows WHERE id = {workflowId} AND active_version_id IS NOT NULL", _ => true);

    private async Task<JsonObject> AnswerAsync(Func<Task<JsonObject>> work)
    {
        try
        {
            var now = await Postgres.PatientlyAsync(() => postgres.ReadAsync(session => session.NowAsync()), stop);
            var reply = await Postgres.PatientlyAsync(work, stop);
            reply.Insert(0, "now", Spell(now, caller.Zone));
            return reply;
        }
        catch (RefusalException refusal)
        {
            throw new NodeException(refusal.Message, refusal);
        }
    }
}
