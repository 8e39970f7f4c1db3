using Wakeline.Nodes.Routing;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Switch;

/// <summary>Version 1 has four outputs, and each rule names one. Version 2 has an output for each rule.</summary>
internal sealed class LegacySwitchNode : ItemNode
{
    private const int NoFallback = -1;

    private static readonly string[] Types = ["boolean", "dateTime", "number", "string"];

    public override NodeDescription Description { get; } = SwitchNode.Current with
    {
        Versions = [1, 2],
        Outputs = Ports.From(ListOutputs),
        Parameters =
        [
            Options("mode", "rules", ["expression", "rules"]),
            Number("output").When("mode", "expression").Before(2),
            Text("output").When("mode", "expression").Since(2),
            Number("outputsAmount", 4).When("mode", "expression").Since(2),
            Options("dataType", "number", [.. Types]).When("mode", "rules"),
            .. Types.SelectMany(ParametersOf),
            Number("fallbackOutput", NoFallback).When("mode", "rules").Described("An output, or -1 for none."),
        ],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        if (parameters.Text("mode") == "expression")
        {
            return item.Emit(item.Input, OutputNumber.Read(parameters, "output"));
        }

        var type = parameters.Text("dataType");
        foreach (var (position, rule) in parameters.Rows("rules.rules").Index())
        {
            if (LegacyComparison.Holds(type, parameters, rule))
            {
                return item.Emit(item.Input, parameters.Version < 2 ? OutputNumber.Read(rule, "output") : position);
            }
        }

        var fallback = OutputNumber.Read(parameters, "fallbackOutput");
        return fallback == NoFallback ? ValueTask.CompletedTask : item.Emit(item.Input, fallback);
    }

    private static IEnumerable<Parameter> ParametersOf(string type)
    {
        var rule = Rows(
            "rules",
            LegacyConditions.Operation(type),
            type == "dateTime" ? DateTime("value2").WithDefaultJson("0") : LegacyConditions.Value("value2", type),
            Number("output").Before(2),
            Text("outputKey").Since(2));
        yield return LegacyConditions.Value("value1", type).When("mode", "rules").When("dataType", type);
        yield return FixedCollection("rules", rule).When("mode", "rules").When("dataType", type);
    }

    private static IEnumerable<Port> ListOutputs(Parameters parameters) =>
        parameters.Version < 2 ? Enumerable.Repeat(new Port(), 4)
        : parameters.Text("mode") == "expression" ? OutputNumber.Ports(parameters, "outputsAmount")
        : OutputNumber.PortsOfRules(parameters, "rules.rules");
}
