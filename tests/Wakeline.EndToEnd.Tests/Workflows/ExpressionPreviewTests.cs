namespace Wakeline.EndToEnd.Tests.Workflows;

public class ExpressionPreviewTests(Services services) : OnSharedServer(services)
{
    private const string Route = "expression-previews";

    [Fact]
    public async Task An_expression_sees_the_chosen_item_of_an_execution_and_where_it_came_from()
    {
        var flow = People().Code("Reversed", "return $input.all().reverse().map(item => (item.json.n *= 10, item));");
        await Api.SaveAsync(flow);
        var executionId = (await Api.RunAsync(flow)).Id;
        var workflow = flow.Then("New", "noOp", 1).ToJson();
        var expressions = Each("={{ $json.n }}", "=Hello {{ $('People').item.json.name }}", "={{ $execution.id }}");

        var preview = await PreviewAsync(new { workflow, node = "New", executionId, itemIndex = 1, expressions });
        var earlier = await PreviewAsync(new { workflow, node = "Reversed", executionId, expressions });

        Assert.Equal(2, preview.Number("itemCount"));
        Assert.Equal(["number 10", "string Hello Ada", $"string {executionId}"], Results(preview));
        Assert.Equal("number 1", Results(earlier)[0]);
        Assert.Single(await Api.ListAsync($"executions?workflowId={flow.Id}"));
    }

    [Fact]
    public async Task Pinned_data_needs_no_execution_and_goes_before_one()
    {
        var flow = People().Then("New", "noOp", 1);
        await Api.SaveAsync(flow);
        var workflow = flow.ToJson();
        workflow["pinData"] = JsonNode.Parse("""{"Start": [{"json": {"at": 7}}], "People": [{"json": {"n": 3}}]}""");
        var expressions = Each("={{ $json.n + $('Start').item.json.at }}");

        foreach (var executionId in new[] { null, (await Api.RunAsync(flow)).Id })
        {
            var preview = await PreviewAsync(new { workflow, node = "New", executionId, expressions });
            Assert.Equal(["number 10"], Results(preview));
        }
    }

    [Fact]
    public async Task A_sub_node_sees_the_item_of_the_node_that_it_serves()
    {
        const string Nodes = "@n8n/n8n-nodes-langchain";
        var workflow = Flow.Manual().Then("Agent", $"{Nodes}.agent", 2)
            .Attach("Agent", "ai_memory", "Memory", $"{Nodes}.memoryBufferWindow", 1.3, null).ToJson();
        workflow["pinData"] = JsonNode.Parse("""{"Start": [{"json": {"n": 1}}, {"json": {"n": 2}}]}""");
        var expressions = Each("={{ $json.n }}");

        var preview = await PreviewAsync(new { workflow, node = "Memory", itemIndex = 1, expressions });

        Assert.Equal(["number 2"], Results(preview));
    }

    [Fact]
    public async Task Each_result_has_its_own_type_or_reason()
    {
        var workflow = Flow.Manual().Then("Limit", "limit", 1, new { maxItems = 4 }).ToJson();
        object[] expressions =
        [
            .. Each("={{ $json.gone }}", "={{ 0 / 0 }}", "={{ DateTime.utc(2030) }}"),
            new { expression = "={{ $parameter['&maxItems'] }}", parameter = "keep" },
            .. Each("={{ 1 + }}", "={{ $('Nobody').first() }}", "={{ 'x'.repeat(300000) }}"),
        ];

        var preview = await PreviewAsync(new { workflow, node = "Limit", expressions });

        var results = Results(preview);
        Assert.Equal(0, preview.Number("itemCount"));
        Assert.Equal(["undefined ", "number NaN", "dateTime 2030-01-01T00:00:00.000Z", "number 4"], results[..4]);
        Assert.All(results[4..], result => Assert.Matches(@"^error \S", result));
        Assert.Contains("Nobody", results[5]);
    }

    [Theory]
    [InlineData("Nobody", "={{ 1 }}", null, 400)]
    [InlineData("Start", "{{ 1 }}", null, 400)]
    [InlineData("Start", "={{ 1 }}", "999999999", 404)]
    public async Task A_wrong_request_is_refused(string node, string expression, string? executionId, int status)
    {
        var request = new { workflow = Flow.Manual().ToJson(), node, executionId, expressions = Each(expression) };
        Assert.Equal(status, (await Api.PostAsync(Route, request)).Status);
    }

    private static Flow People() =>
        Flow.Manual().Code("People", "return [{name: 'Ada', n: 1}, {name: 'Grace', n: 2}].map(json => ({json}));");

    private static object[] Each(params string[] texts) => [.. texts.Select(expression => new { expression })];

    private static string[] Results(JsonNode preview) =>
        [.. preview["results"]!.AsArray().Select(result => $"{result!["type"]} {result["value"]}{result["error"]}")];

    private async Task<JsonNode> PreviewAsync(object request) => (await Api.PostAsync(Route, request)).Is(200);
}
