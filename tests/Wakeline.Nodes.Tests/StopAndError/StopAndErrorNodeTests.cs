namespace Wakeline.Nodes.Tests.StopAndError;

public class StopAndErrorNodeTests
{
    [Theory]
    [InlineData("{errorMessage: '=Order {{ $json.id }} is late'}", "Order 4 is late")]
    [InlineData("""{errorType: 'errorObject', errorObject: '{"error": "e", "message": "m"}'}""", "m")]
    [InlineData("""{errorType: 'errorObject', errorObject: '{"error": "e"}'}""", "e")]
    [InlineData("""{errorType: 'errorObject', errorObject: '{"code": 4}'}""", """Error: {"code":4}""")]
    public async Task Run_fails_with_the_users_message(string parameters, string message)
    {
        var run = await TestWorkflow.RunNodeAsync("stopAndError", 1, parameters, "[{id: 4}]");

        Assert.Equal(("Node", message), (run.FailedNode, run.Error));
    }
}
