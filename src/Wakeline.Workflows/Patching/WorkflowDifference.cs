using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>Lists how two workflows differ, as <c>{kind, action, node?, path?, before?, after?}</c>.</summary>
internal sealed class WorkflowDifference
{
    private readonly JsonArray _changes = [];

    public static JsonArray Between(Workflow before, Workflow after)
    {
        var difference = new WorkflowDifference();
        var (old, now) = (before.ToJson(), after.ToJson());
        difference.CompareNodes(new Graph(old), new Graph(now));
        difference.CompareSets("connection", before.Connections, after.Connections, Show);
        difference.CompareSets("tag", [.. PropertyEdits.TagsOf(old)], [.. PropertyEdits.TagsOf(now)], tag => tag);
        foreach (var compared in new[] { "nodes", "connections", "tags" })
        {
            old.Remove(compared);
            now.Remove(compared);
        }

        difference.Compare(new("property", Node: null, ""), old, now);
        return difference._changes;
    }

    private static JsonNode Show(Connection line) => new JsonObject
    {
        ["from"] = new JsonObject { ["nodeId"] = line.From, ["outputIndex"] = line.Output, ["outputType"] = line.Type },
        ["to"] = new JsonObject { ["nodeId"] = line.To, ["inputIndex"] = line.Input, ["inputType"] = line.Type },
    };

    private void CompareNodes(Graph before, Graph after)
    {
        static string Key(JsonObject node) => Graph.IdOf(node) ?? Graph.NameOf(node);

        var (old, now) = (before.Nodes.ToLookup(Key), after.Nodes.ToLookup(Key));
        foreach (var key in before.Nodes.Concat(after.Nodes).Select(Key).Distinct())
        {
            for (var i = 0; i < Math.Max(old[key].Count(), now[key].Count()); i++)
            {
                var (was, @is) = (old[key].ElementAtOrDefault(i), now[key].ElementAtOrDefault(i));
                Compare(new("node", Graph.NameOf(@is ?? was!), ""), was, @is, was is not null, @is is not null);
            }
        }
    }

    private void CompareSets<T>(string kind, IReadOnlyList<T> before, IReadOnlyList<T> after, Func<T, JsonNode?> show)
    {
        foreach (var removed in before.Except(after))
        {
            Add(new(kind, Node: null, ""), "removed", ("before", show(removed)));
        }

        foreach (var added in after.Except(before))
        {
            Add(new(kind, Node: null, ""), "added", ("after", show(added)));
        }
    }

    private void Compare(Place place, JsonNode? before, JsonNode? after, bool existed = true, bool exists = true)
    {
        if (!existed)
        {
            Add(place, "added", ("after", after));
        }
        else if (!exists)
        {
            Add(place, "removed", ("before", before));
        }
        else if (before is JsonObject old && after is JsonObject now)
        {
            foreach (var key in old.Concat(now).Select(field => field.Key).Distinct())
            {
                Compare(place.At(key), old[key], now[key], old.ContainsKey(key), now.ContainsKey(key));
            }
        }
        else if (before is JsonArray oldList && after is JsonArray newList && oldList.Count == newList.Count)
        {
            for (var i = 0; i < oldList.Count; i++)
            {
                Compare(place with { Path = $"{place.Path}[{i}]" }, oldList[i], newList[i]);
            }
        }
        else if (!Js.DeepEquals(before, after))
        {
            Add(place, "changed", ("before", before), ("after", after));
        }
    }

    private void Add(Place place, string action, params (string Side, JsonNode? Value)[] values)
    {
        var change = new JsonObject { ["kind"] = place.Kind, ["action"] = action };
        if (place.Node is not null)
        {
            change["node"] = place.Node;
        }

        if (place.Path != "")
        {
            change["path"] = place.Path;
        }

        Array.ForEach(values, each => change[each.Side] = each.Value?.DeepClone());
        _changes.Add(change);
    }

    private sealed record Place(string Kind, string? Node, string Path)
    {
        public Place At(string key) => this with
        {
            Path = key == "" || key.AsSpan().ContainsAny(".[]") ? $"{Path}[\"{key}\"]"
                : Path == "" ? key
                : $"{Path}.{key}",
        };
    }
}
