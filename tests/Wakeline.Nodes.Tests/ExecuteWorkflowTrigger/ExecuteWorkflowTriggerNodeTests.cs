using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests.ExecuteWorkflowTrigger;

public class ExecuteWorkflowTriggerNodeTests
{
    [Theory]
    [InlineData(1, "{}", "{a: 1, b: 2}")]
    [InlineData(1.1, "{inputSource: 'passthrough'}", "{a: 1, b: 2}")]
    [InlineData(1.1, "{workflowInputs: {values: [{name: 'a'}, {name: 'c', type: 'number'}]}}", "{a: 1, c: null}")]
    [InlineData(1.2, """{inputSource: 'jsonExample', jsonExample: '{"b": "x", "c": 1}'}""", "{b: 2, c: null}")]
    public async Task Only_declared_fields_come_in(double version, string parameters, string expected)
    {
        using var workflow = new TestWorkflow().Add("Called", "executeWorkflowTrigger", version, parameters).Compile();
        var input = ItemJson.ReadLoosely(TestWorkflow.Json("[{a: 1, b: 2}]"));
        var run = WorkflowRun.Start(workflow, TestWorkflow.DefaultHost, new() { StartNode = "Called", Input = input });

        await run.RunAsync(TestContext.Current.CancellationToken);

        new TestRun(run.State, "Called").AssertOutput($"[{expected}]");
    }
}
