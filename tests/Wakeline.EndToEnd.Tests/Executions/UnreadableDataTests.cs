namespace Wakeline.EndToEnd.Tests.Executions;

/// <summary>Executions that a newer Wakeline saved, or whose rows are damaged.</summary>
public class UnreadableDataTests(Services services) : OnSharedServer(services)
{
    [Theory]
    [InlineData("""{"version": 99}""")]
    [InlineData("""{"vers""")]
    public async Task Such_an_execution_is_shown_with_the_reason_and_cannot_be_retried(string saved)
    {
        var flow = await Api.PublishAsync(Flow.Manual().Then("Fail", "stopAndError", 1, new { errorMessage = "No" }));
        var (spoilt, sound) = (await Api.RunAsync(flow), await Api.RunAsync(flow));
        await Database.ExecuteAsync(
            $"UPDATE wakeline_executions SET head = '{saved}', output = '{saved}' WHERE id = {spoilt.Id}");

        var listed = await Api.ListAsync($"executions?workflowId={flow.Id}&includeData=true");
        Assert.Equal([sound.Id, spoilt.Id], listed.Select(execution => execution.Id));
        Assert.Equal("Fail", listed[0].Text("data.resultData.lastNodeExecuted"));
        Assert.Contains("cannot be read", listed[1].Text("dataError"));
        Assert.Contains("cannot be read", (await Api.ReadAsync($"executions/{spoilt.Id}")).Text("dataError"));
        var outline = await Api.ReadAsync($"executions/{spoilt.Id}/outline");
        Assert.Contains("cannot be read", outline.Text("execution.dataError"));
        (await Api.GetAsync($"executions/{spoilt.Id}/steps/0")).IsProblem(409, "unreadable_data");
        (await Api.PostAsync($"executions/{spoilt.Id}/retry")).IsProblem(409, "unreadable_data");
    }
}
