namespace Wakeline.Nodes.Tests.Set;

public class SetNodeTests
{
    [Fact]
    public async Task Assignments_are_converted_and_written_by_path()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "set",
            3.4,
            "{includeOtherFields: true, assignments: {assignments: [{name: 'a.list[1]', type: 'number', value: '7'}]}}",
            input: "[{id: 1}]");

        run.AssertOutput("[{id: 1, a: {list: [null, 7]}}]");
    }

    [Fact]
    public async Task Value_of_the_wrong_type_fails_the_node()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "set", 3.4, "{assignments: {assignments: [{name: 'age', type: 'number', value: 'old'}]}}");

        run.AssertError("\"age\" must be of type number, but is the string \"old\".");
    }
}
