using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.Nodes.Tests.Agents;

public class ChainTests
{
    private const string Parses = "{hasOutputParser: true}";
    private const string Example = """{jsonSchemaExample: '{"a": "b"}'}""";

    [Theory]
    [InlineData(1.5, "[{text: '{\"j\":1}'}]")]
    [InlineData(1.6, "[{j: 1}]")]
    public async Task Answer_in_json_mode_becomes_the_item_from_version_1_6(double version, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(" {\"j\":1} ");

        var run = await model.Chain(version: version)
            .WithModel("options: {responseFormat: 'json_object'}")
            .RunAsync(Hello);

        run.AssertOutput(expected);
    }

    [Fact]
    public async Task Messages_come_before_the_prompt_which_joins_an_image()
    {
        await using var model = await ScriptedModel.StartAsync("Ok");

        await model.Chain($$"""
            {messages: {messageValues: [{message: 'S'}, {type: 'AIMessagePromptTemplate', message: 'A'},
              {type: 'HumanMessagePromptTemplate', messageType: 'imageUrl',
                  imageUrl: '{{model.Url}}', imageDetail: 'low'}] } }
            """).WithModel().RunAsync(Hello);

        Assert.Equal([("system", "S"), ("assistant", "A"), ("user", "Hello")], model.Requests[0].Messages);
        FieldPath.Get(model.Requests[0].Body, "messages[2].content[0].image_url")
            .AssertIs($"{{url: '{model.Url}', detail: 'low'}}");
    }

    [Fact]
    public async Task Items_of_a_batch_are_asked_at_once_and_come_out_in_order()
    {
        var lastIsAsked = new TaskCompletionSource();
        await using var model = await ScriptedModel.StartAsync(async (request, gone) =>
        {
            _ = request.Prompt == "c" && lastIsAsked.TrySetResult();
            await lastIsAsked.Task.WaitAsync(gone);
            return request.Prompt == "b" ? Raw(400, "{}") : request.Prompt;
        });

        var run = await model.Chain(settings: "{onError: 'continueErrorOutput'}").WithModel()
            .RunAsync("[{chatInput: 'a'}, {chatInput: 'b'}, {chatInput: 'c'}]");

        run.AssertOutput("[{text: 'a'}, {text: 'c'}]");
        Assert.Equal("b", $"{Assert.Single(run.Items(output: 1)).Json["chatInput"]}");
    }

    [Fact]
    public async Task Word_in_place_of_a_fields_schema_is_a_hint_and_no_rule()
    {
        await using var model = await ScriptedModel.StartAsync("""{"size": "large"}""");

        var run = await model.Chain(Parses).WithModel()
            .Attach(Port.OutputParser, "Parser", "outputParserStructured", 1.2, """
                {schemaType: 'manual', inputSchema: '{"type": "object", "properties": {"size": "number"}}'}
                """)
            .RunAsync(Hello);

        run.AssertOutput("[{output: {size: 'large'}}]");
        Assert.Contains("""{"size":{"description":"number"}}""", model.Requests[0].Prompt);
    }

    [Theory]
    [InlineData(1.2, "```json\n{\"output\": {\"a\": \"x\", \"z\": 1}}\n```", "{a: 'x'}")]
    [InlineData(1.2, "{\"output\": {}}", "{}")]
    [InlineData(1.3, "Here: {\"a\": \"x\"}. Enjoy.", "{a: 'x'}")]
    public async Task Parser_takes_what_fits_its_example(double version, string answer, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(answer);

        var run = await model.Chain(Parses).WithModel()
            .Attach(Port.OutputParser, "Parser", "outputParserStructured", version, Example)
            .RunAsync(Hello);

        run.AssertOutput($"[{{output: {expected}}}]");
        Assert.Contains("JSON Schema", model.Requests[0].Prompt);
    }

    [Fact]
    public async Task Schema_as_people_write_it_is_taken()
    {
        await using var model = await ScriptedModel.StartAsync("""{"output": {"a": "x", "b": [1], "c": 2}}""");
        const string Schema = """
            {$schema: 'http://json-schema.org/schema#', type: 'object', definitions: {n: {type: 'number'}},
             properties: {a: 'string', b: {type: 'array', items: 'number', required: true},
                          c: {$ref: '#/definitions/n'}}}
            """;
        var parameters = $"{{schemaType: 'manual', inputSchema: {Js.Stringify(Schema)}}}";

        var run = await model.Chain(Parses).WithModel()
            .Attach(Port.OutputParser, "Parser", "outputParserStructured", 1.2, parameters)
            .RunAsync(Hello);

        run.AssertOutput("[{output: {a: 'x', b: [1], c: 2}}]");
    }

    [Fact]
    public async Task Parser_names_what_does_not_fit()
    {
        await using var model = await ScriptedModel.StartAsync("{\"output\": {}}");

        var run = await model.Chain(Parses).WithModel()
            .Attach(Port.OutputParser, "Parser", "outputParserStructured", 1.3, Example)
            .RunAsync(Hello);

        run.AssertError("\"a\" is required");
    }

    [Fact]
    public async Task Agent_hands_in_its_answer_by_a_tool_and_a_second_model_mends_it()
    {
        var wrong = Call("format_final_json_response", "{output: {a: 1}}");
        await using var model = await ScriptedModel.StartAsync(wrong, "{\"output\": {\"a\": \"one\"}}");

        var run = await model.Agent(Parses)
            .Attach(
                Port.OutputParser, "Fixer", "outputParserAutofixing", 1, "{options: {prompt: '{completion}|{error}'}}")
            .Attach(Port.OutputParser, "Parser", "outputParserStructured", 1.3, Example, to: "Fixer")
            .WithModel(name: "Mender", to: "Fixer")
            .RunAsync(Hello);

        run.AssertOutput("[{output: {a: 'one'}}]");
        Assert.Equal(2, model.Requests.Count);
        Assert.Matches("""^\{"output":\{"a":1\}\}\|.*must be of type string""", model.Requests[1].Prompt);
    }
}
