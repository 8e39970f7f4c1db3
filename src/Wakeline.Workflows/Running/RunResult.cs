using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Running;

/// <summary>What an execution that has succeeded gives to whoever started it.</summary>
internal static class RunResult
{
    /// <summary>
    /// The items on the last node's first output. Each that came from just one of several start items is linked to it.
    /// </summary>
    public static List<Item> Of(CompiledWorkflow workflow, WorkflowHost host, RunState state)
    {
        if (state.Runs is not [var first, ..])
        {
            return [];
        }

        var trigger = workflow[first.Node].Implementation as TriggerNode;
        var isCalled = trigger is { StartsCalledRuns: true };
        var places = isCalled && trigger!.ReturnsAllRuns(DetachedContext.Create(workflow, host, first.Node, []))
            ? state.PlacesOf(state.Runs[^1].Node)
            : [state.Runs.Count - 1];
        var tracer = isCalled && state.StartItems is { Count: > 1 } ? new LinkTracer(state) : null;
        return
        [
            .. from place in places
               from output in state.Runs[place].Outputs.Take(1)
               from each in output.Index()
               let origin = tracer?.Find(new OutputRef(place, 0), each.Index, first.Node).Item
               select each.Item with { Links = origin?.Links ?? [] },
        ];
    }
}
