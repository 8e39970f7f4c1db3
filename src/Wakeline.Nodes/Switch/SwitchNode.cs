using Wakeline.Nodes.Routing;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Switch;

internal sealed class SwitchNode : ItemNode
{
    private const string FirstRule = """
        {"values": [{"conditions": {
          "options": {"caseSensitive": true, "leftValue": "", "typeValidation": "strict"},
          "conditions": [{"leftValue": "", "rightValue": "", "operator": {"type": "string", "operation": "equals"}}],
          "combinator": "and"
        }}]}
        """;

    public static NodeDescription Current { get; } = new("n8n-nodes-base.switch", "Switch")
    {
        Summary = "Sends each item to the output of the rule that it meets, or to one that an expression names.",
        Group = NodeGroup.Flow,
        Versions = [3, 3.1, 3.2, 3.3, 3.4],
        Outputs = Ports.From(ListOutputs),
        Parameters =
        [
            Options("mode", "rules", ["rules", "expression"]),
            Number("numberOutputs", 4).When("mode", "expression"),
            Number("output").WithDefaultJson("\"={{}}\"").When("mode", "expression").Described("Counted from 0."),
            FixedCollection("rules", Rule()).WithDefaultJson(FirstRule).When("mode", "rules"),
            ConditionParameters.ConvertTypes(false).Since(3.1),
            Collection(
                "options",
                Options("fallbackOutput", "none", [])
                    .Described("Where items go that meet no rule: none, extra, or the number of a rule's output."),
                ConditionParameters.IgnoreCase,
                ConditionParameters.ConvertTypes(true).Before(3.1),
                Text("renameFallbackOutput").When("fallbackOutput", "extra"),
                Boolean("allMatchingOutputs").Described("Whether an item goes to every rule that it meets."))
                .When("mode", "rules"),
        ],
        Differences =
        [
            .. ConditionParameters.Differences,
            "An expression that fails in a rule after the one that an item meets does not fail the node.",
            "If an expression gives the number of outputs, there are 100, and the error output follows them.",
        ],
    };

    public override NodeDescription Description => Current;

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        if (parameters.Text("mode") == "expression")
        {
            return item.Emit(item.Input, OutputNumber.Read(parameters, "output"));
        }

        var rules = parameters.Rows("rules.values");
        var takesAll = parameters.Boolean("options.allMatchingOutputs");
        var isSent = false;
        for (var output = 0; output < rules.Count && (takesAll || !isSent); output++)
        {
            if (rules[output].Holds("conditions"))
            {
                item.Emit(item.Input, output);
                isSent = true;
            }
        }

        return (isSent || rules.Count == 0 ? "none" : parameters.Text("options.fallbackOutput", "none")) switch
        {
            "none" => ValueTask.CompletedTask,
            "extra" => item.Emit(item.Input, rules.Count),
            _ => item.Emit(item.Input, OutputNumber.Read(parameters, "options.fallbackOutput")),
        };
    }

    private static Parameter Rule() => Rows(
        "values",
        Parameter.Filter("conditions"),
        Boolean("renameOutput"),
        Text("outputKey").When("renameOutput", true).Titled("Output Name"));

    private static IEnumerable<Port> ListOutputs(Parameters parameters)
    {
        if (parameters.Text("mode") == "expression")
        {
            return OutputNumber.Ports(parameters, "numberOutputs");
        }

        var ports = OutputNumber.PortsOfRules(parameters, "rules.values");
        return parameters.Text("options.fallbackOutput") == "extra"
            ? ports.Append(new Port(parameters.Text("options.renameFallbackOutput", "Fallback")))
            : ports;
    }
}
