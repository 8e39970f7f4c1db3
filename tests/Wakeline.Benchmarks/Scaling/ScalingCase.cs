using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Benchmarks.Scaling;

/// <summary>A chain of the nodes in <c>nodes.json</c>, and the right answer for it, worked out without them.</summary>
internal sealed record ScalingCase(string Name, params string[] Chain)
{
    public static IReadOnlyList<ScalingCase> All { get; } =
    [
        new("set", "Set"),
        new("if", "If"),
        new("code", "Code"),
        new("code-each", "Code for each"),
        new("merge", "Merge"),
        new("merge-fuzzy", "Merge fuzzily"),
        new("merge-few-keys", "Merge on few keys"),
        new("all", "Set", "If", "Code", "Merge"),
    ];

    public static JsonObject Order(int id) =>
        new() { ["id"] = id, ["name"] = $"order {id}", ["count"] = id % 4, ["price"] = 2.5 };

    /// <summary>The orders are the run's input. A Merge also gets as many customers, in the opposite order.</summary>
    public Workflow Build(int items)
    {
        var connections = new JsonObject();
        var pins = new JsonObject();
        foreach (var (from, to) in Chain.Prepend("Orders").Zip(Chain))
        {
            Connect(connections, from, to, input: 0);
        }

        if (Chain[^1].StartsWith("Merge", StringComparison.Ordinal))
        {
            Connect(connections, "Orders", "Customers", input: 0);
            Connect(connections, "Customers", Chain[^1], input: 1);
            pins["Customers"] = new JsonArray([.. Enumerable.Range(0, items).Reverse().Select(Customer)]);
        }

        var nodes = Js.Parse(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Scaling", "nodes.json")));
        return new Workflow(new JsonObject
        {
            ["nodes"] = nodes,
            ["connections"] = connections,
            ["pinData"] = pins,
            ["settings"] = new JsonObject { ["executionOrder"] = "v1" },
        });
    }

    public IEnumerable<JsonObject> Expect(int items) => Enumerable.Range(0, items)
        .Where(id => Chain.All(node => Passes(node, id)))
        .Select(id => Chain.Aggregate(Order(id), (order, node) => Add(order, FieldsFrom(node, id))));

    private static JsonObject Customer(int id) =>
        new() { ["id"] = id, ["idAsText"] = $"{id}", ["customer"] = $"customer {id}", ["isActive"] = id % 3 > 0 };

    private static bool Passes(string node, int id) => node switch
    {
        "If" => id % 2 == 0,
        "Merge on few keys" => id % 4 is 0 or 1,
        _ => true,
    };

    private static JsonObject FieldsFrom(string node, int id) => node switch
    {
        "Set" => new() { ["total"] = id % 4 * 2.5, ["label"] = $"ORDER {id}" },
        "Code" or "Code for each" => new() { ["tax"] = id % 4 / 2.0 },
        "Merge" or "Merge fuzzily" => Customer(id),
        _ => [],
    };

    private static JsonObject Add(JsonObject order, JsonObject fields)
    {
        foreach (var (name, value) in fields)
        {
            order[name] = value?.DeepClone();
        }

        return order;
    }

    private static void Connect(JsonObject connections, string from, string to, int input)
    {
        var outputs = connections[from] ??= new JsonObject { ["main"] = new JsonArray(new JsonArray()) };
        outputs["main"]![0]!.AsArray().Add(new JsonObject { ["node"] = to, ["type"] = "main", ["index"] = input });
    }
}
