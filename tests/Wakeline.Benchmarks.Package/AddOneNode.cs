using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Benchmarks.Package;

/// <summary>Like a DBOS step that only adds one. It claims an effect, so the run is saved after it.</summary>
internal sealed class AddOneNode : ItemNode
{
    public override NodeDescription Description { get; } = new("bench.addOne", "Add One")
    {
        Summary = "Gives the number after the given one.",
        TouchesOutside = true,
        Parameters = [Parameter.Number("n", 0)],
    };

    protected override ValueTask ExecuteAsync(ItemContext item) =>
        item.Emit(new JsonObject { ["n"] = item.Parameters.WholeNumber("n") + 1 });
}
