using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>
/// A workflow's static data for a hook, which cannot borrow it: a loan holds a transaction. Only the fields that the
/// hook has changed are written back, so what runs save meanwhile is kept.
/// </summary>
internal sealed class StaticCopy(Postgres postgres, StaticData store, string workflowId, JsonObject data)
{
    private JsonObject _saved = data.DeepClone().AsObject();

    public JsonObject Data => data;

    public async Task SaveAsync(CancellationToken cancel)
    {
        var now = data.DeepClone().AsObject();
        var changes = FindChanges(_saved, now).ToList();
        for (var isSaved = changes.Count == 0; !isSaved;)
        {
            await store.LendAsync(
                workflowId,
                async loan =>
                {
                    changes.ForEach(change => Apply(change, now, loan.Data));
                    isSaved = await postgres.InTransactionAsync(loan.TryReturnAsync) || !await ExistsAsync();
                },
                cancel);
        }

        _saved = now;
    }

    private static IEnumerable<(string Part, string Field)> FindChanges(JsonObject before, JsonObject after) =>
        from part in after
        let fields = part.Value as JsonObject ?? []
        let old = before[part.Key] as JsonObject ?? []
        from name in fields.Concat(old).Select(field => field.Key).Distinct()
        where fields.ContainsKey(name) != old.ContainsKey(name) || !Js.DeepEquals(fields[name], old[name])
        select (part.Key, name);

    private static void Apply((string Part, string Field) change, JsonObject source, JsonObject target)
    {
        var fields = target[change.Part] as JsonObject ?? (JsonObject)(target[change.Part] = new JsonObject());
        if (source[change.Part] is JsonObject own && own.TryGetPropertyValue(change.Field, out var value))
        {
            fields[change.Field] = value?.DeepClone();
        }
        else
        {
            fields.Remove(change.Field);
        }
    }

    private Task<bool> ExistsAsync() =>
        postgres.FindAsync($"SELECT FROM wakeline_workflows WHERE id = {workflowId}", _ => true);
}
