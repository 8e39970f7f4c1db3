namespace Wakeline.Nodes.Tests.Matching;

internal static class SeveralInputs
{
    /// <summary>Runs one node with the given items on each of its inputs.</summary>
    public static Task<TestRun> RunAsync(string type, double version, string parameters, params string[] inputs)
    {
        var workflow = new TestWorkflow();
        foreach (var (input, items) in inputs.Index().Where(input => input.Item != "[]"))
        {
            workflow.Source($"Source {input}", items).Connect($"Source {input}", "Node", input: input);
        }

        return workflow.Add("Node", type, version, parameters).RunAsync();
    }
}
