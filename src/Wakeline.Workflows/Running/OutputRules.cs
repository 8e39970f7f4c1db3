using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Running;

/// <summary>What the engine does to a node's items before they go on.</summary>
internal static class OutputRules
{
    public static NodeOutput Apply(NodeScope scope, IReadOnlyList<IReadOnlyList<Item>> emitted)
    {
        var outputs = new List<IReadOnlyList<Item>>(emitted.Count);
        var given = emitted.Select(SpellOutErrors).ToList();
        outputs.AddRange(given.Select(items => Link(items, scope, isOnlyOutput: emitted.Count == 1)));

        var settings = scope.Node.Definition;
        if (settings is { OnError: ErrorHandling.ContinueOnErrorOutput, IsDisabled: false })
        {
            MoveFailuresToErrorOutput(outputs, given, scope);
        }

        if (settings.AlwaysOutputsData && outputs is [] or [[], ..])
        {
            var blank = new Item([]) { Links = [.. scope.Inputs.SelectMany(items => items).Select(LinkOf)] };
            outputs = [[blank], .. outputs.Skip(1)];
        }

        return NodeOutput.Of(outputs);
    }

    private static IReadOnlyList<Item> SpellOutErrors(IReadOnlyList<Item> items) =>
        items.Any(item => item.Error is not null)
            ? [.. items.Select(item => item.Error is { } why ? item with { Json = new() { ["error"] = why } } : item)]
            : items;

    private static ItemLink LinkOf(Item input) => input.Links[0];

    /// <summary>Links the items that have no links, where there is only one thing that they can mean.</summary>
    private static IReadOnlyList<Item> Link(IReadOnlyList<Item> items, NodeScope scope, bool isOnlyOutput)
    {
        var input = scope.Inputs[0];
        var goesByPosition = isOnlyOutput && input.Count > 0 && (items.Count == 1 || items.Count == input.Count);
        var isEvident = scope.Node.ConnectedInputs <= 1 && (input.Count == 1 || goesByPosition);
        if (!isEvident || !items.Any(item => item.Links.IsEmpty))
        {
            return items;
        }

        return
        [
            .. items.Select((item, index) =>
                item.Links.IsEmpty ? item with { Links = input[input.Count == 1 ? 0 : index].Links } : item),
        ];
    }

    private static void MoveFailuresToErrorOutput(
        List<IReadOnlyList<Item>> outputs,
        List<IReadOnlyList<Item>> given,
        NodeScope scope)
    {
        var regular = outputs.Take(scope.Node.OutputCount).ToList();
        outputs.Clear();
        for (var output = 0; output < scope.Node.OutputCount; output++)
        {
            outputs.Add([.. regular.ElementAtOrDefault(output)?.Where(item => !IsFailure(item)) ?? []]);
        }

        // Only a link that the node made tells which item failed. A guessed one would blame the first for them all.
        outputs.Add(
        [
            .. regular.SelectMany(items => items).Zip(given.SelectMany(items => items))
                .Where(pair => IsFailure(pair.First))
                .Select(pair => pair.Second.Links.IsEmpty ? pair.First : WithInput(pair.First, scope)),
        ]);
    }

    private static bool IsFailure(Item item) => item.Error is not null
        || (Js.IsTruthy(item.Json["error"]) && item.Json.All(field => field.Key is "error" or "message" or "details"));

    /// <summary>A failed item carries the fields that it came in with, so that the error branch can use them.</summary>
    private static Item WithInput(Item failure, NodeScope scope)
    {
        var input = failure.Links is [var link, ..]
            ? scope.Inputs.ElementAtOrDefault(link.Input)?.ElementAtOrDefault(link.Item)
            : null;
        var json = input?.CloneJson() ?? [];
        foreach (var (name, value) in failure.Json)
        {
            json[name] = value?.DeepClone();
        }

        return failure with { Json = json };
    }
}
