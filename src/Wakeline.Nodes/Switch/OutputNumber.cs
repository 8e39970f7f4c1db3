namespace Wakeline.Nodes.Switch;

/// <summary>How many outputs a Switch has, and which of them a parameter names.</summary>
internal static class OutputNumber
{
    /// <summary>How many outputs there are if an expression gives their number, since ports precede runs.</summary>
    private const int WhenUnknown = 100;

    public static int Read(Parameters parameters, string path) =>
        parameters.Value(path) is not null && parameters.Number(path) is var number && double.IsInteger(number)
            ? (int)number
            : throw new NodeException(
                $"\"{path}\" is {parameters.Text(path, "blank")}, which is not the number of an output. "
                + "Give a whole number, counting from 0.");

    public static IEnumerable<Port> Ports(Parameters parameters, string countPath) =>
        Enumerable.Repeat(new Port(), Math.Max(parameters.WholeNumber(countPath, WhenUnknown), 0));

    public static IEnumerable<Port> PortsOfRules(Parameters parameters, string path) =>
        parameters.Rows(path).Select(rule => new Port(rule.Text("outputKey") is [_, ..] name ? name : null));
}
