using AngleSharp.Html.Parser;
using Wakeline.Nodes.Chat;
using Wakeline.Nodes.Tests.Webhook;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;
using static Wakeline.Nodes.Tests.Webhook.Called;

namespace Wakeline.Nodes.Tests.Chat;

public class ChatTriggerTests
{
    private const string Type = "@n8n/n8n-nodes-langchain.chatTrigger";
    private const string AsJson = "content-type: application/json";
    private const string Login = "authorization: Basic YW5uOnNlY3JldA==";

    private static readonly ChatTriggerNode Node = new();

    [Theory]
    [InlineData("{}", "")]
    [InlineData("{public: true}", "POST abc/chat, GET abc/chat")]
    [InlineData("{public: true, mode: 'webhook'}", "POST abc/chat")]
    public void Only_a_public_chat_has_an_address(string parameters, string expected)
    {
        using var chat = new Called(Type, 1.1, parameters);

        Assert.Equal(expected, string.Join(", ", Node.GetRoutes(chat.Context).Select(r => $"{r.Method} {r.Path}")));
    }

    [Fact]
    public async Task A_message_is_the_item_and_the_first_of_the_last_output_is_the_answer()
    {
        const string Message = """{"action":"sendMessage","sessionId":"s","chatInput":"hi","metadata":{"a":1}}""";
        using var chat = new Called(Type, 1, "{public: true}");

        var result = await Node.ReceiveAsync(chat.Context, Request("POST", Message, AsJson));

        AssertJson(Message, Assert.Single(result.Items).Json);
        Assert.Null(result.Reply);
        Assert.Equal(Message, Text(Node.ReplyAtRest(chat.Context, new(true, [result.Items[0], new Item([])]))));
        Assert.Equal(500, Node.ReplyAtRest(chat.Context, new(true, []))!.Status);
    }

    [Theory]
    [InlineData("notSupported", 0, """{"data":[]}""")]
    [InlineData("manually", 1, null)]
    public async Task An_earlier_conversation_is_asked_of_the_workflow_only_if_it_is_set_to(
        string source, int items, string? reply)
    {
        var result = await CallAsync(
            $"options: {{loadPreviousSession: '{source}'}}",
            Request("POST", """{"action": "loadPreviousSession", "sessionId": "s"}""", AsJson));

        Assert.Equal((items, reply), (result.Items.Count, result.Reply is null ? null : Text(result.Reply)));
    }

    [Theory]
    [InlineData("{}", "ann")]
    [InlineData("{sessionIdType: 'customKey', sessionKey: \"={{ $('Chat').item.json.sessionId }}\"}", "ann")]
    [InlineData("{sessionIdType: 'customKey', sessionKey: '=web-{{ $json.sessionId }}'}", "web-ann")]
    public async Task An_earlier_conversation_comes_from_the_memory_under_its_key(string memory, string key)
    {
        var host = TestWorkflow.DefaultHost;
        await host.Conversations.AddAsync(key, "1", new("hi", "ho"), CancellationToken.None);
        using var workflow = new TestWorkflow()
            .Add("Chat", Type, 1.4, "{public: true, options: {loadPreviousSession: 'memory'}}")
            .Add("Memory", "@n8n/n8n-nodes-langchain.memoryBufferWindow", 1.3, memory)
            .Connect("Memory", "Chat", type: Port.Memory.Type)
            .Compile();

        var result = await Node.ReceiveAsync(
            DetachedContext.Create(workflow, host, "Chat", []),
            Request("POST", """{"action": "loadPreviousSession", "sessionId": "ann"}""", AsJson));

        AssertJson(
            """
            {data: [
              {lc: 1, type: 'constructor', id: ['langchain_core', 'messages', 'HumanMessage'], kwargs: {content: 'hi'}},
              {lc: 1, type: 'constructor', id: ['langchain_core', 'messages', 'AIMessage'], kwargs: {content: 'ho'}}]}
            """,
            Js.Parse(Text(result.Reply)));
    }

    [Fact]
    public async Task Files_are_numbered_and_described()
    {
        var result = await CallAsync("", Multipart(("chatInput", null, "hi"), ("files", "h.txt", "hello\n")));

        AssertJson(
            """
            {chatInput: 'hi', files: [{fileName: 'h.txt', fileSize: '6 B', fileType: 'text', mimeType: 'text/plain',
              fileExtension: 'txt', binaryKey: 'data0'}]}
            """,
            result.Items[0].Json);
        Assert.Equal(6, result.Items[0].GetFile("data0").Content.Length);
    }

    [Theory]
    [InlineData("allowFileUploads: false", "takes no files")]
    [InlineData("allowFileUploads: true, allowedFilesMimeTypes: 'image/*'", "a file of type image/*")]
    public async Task An_unwanted_file_starts_no_run(string options, string words)
    {
        var result = await CallAsync($"options: {{{options}}}", Multipart(("files", "h.txt", "hello")));

        Assert.Equal((0, 415), (result.Items.Count, result.Reply!.Status));
        Assert.Contains(words, Text(result.Reply));
    }

    [Theory]
    [InlineData("[1]", AsJson)]
    [InlineData("{", AsJson)]
    [InlineData("hi", "content-type: text/plain")]
    [InlineData("hi", "content-type: image/png")]
    public async Task A_body_that_is_no_message_is_refused(string body, string type) =>
        Assert.Equal(422, (await CallAsync("options: {}", Request("POST", body, type))).Reply!.Status);

    [Theory]
    [InlineData("GET", "authorization: Basic YW5uOndyb25n", 401)]
    [InlineData("POST", "accept: */*", 401)]
    [InlineData("OPTIONS", "accept: */*", 204)]
    [InlineData("GET", Login, 200)]
    [InlineData("POST", Login, null)]
    public async Task A_password_guards_the_page_and_the_messages(string method, string header, int? status) =>
        Assert.Equal(
            status, (await CallAsync("authentication: 'basicAuth'", Request(method, "", header))).Reply?.Status);

    [Theory]
    [InlineData("webhook", "POST", "https://a.test", true)]
    [InlineData("webhook", "OPTIONS", "https://b.test", false)]
    [InlineData("webhook", "POST", "null", false)]
    [InlineData("hostedChat", "POST", "null", true)]
    [InlineData("hostedChat", "GET", "https://a.test", false)]
    public async Task Listed_origins_and_the_page_itself_may_read_answers(
        string mode, string method, string origin, bool may)
    {
        var result = await CallAsync(
            $"mode: '{mode}', options: {{allowedOrigins: 'https://a.test'}}", Request(method, "", $"origin: {origin}"));

        Assert.Equal(may ? origin : null, result.SharedHeaders?.GetValueOrDefault("access-control-allow-origin"));
    }

    [Fact]
    public async Task On_the_page_text_stays_text()
    {
        const string Markup = "</script></style></title>\"><img src=x>";
        var result = await CallAsync(
            $$"""
            initialMessages: '{{Markup}}\n\nSecond', options: {title: '{{Markup}}', inputPlaceholder: '{{Markup}}',
              customCss: '{{Markup}}', loadPreviousSession: '{{Markup}}'}
            """,
            Request("GET"));

        using var page = new HtmlParser().ParseDocument(Text(result.Reply));
        Assert.Equal([Markup, "Second"], page.QuerySelectorAll(".bot").Select(message => message.TextContent));
        Assert.Equal((Markup, Markup), (page.Title, page.QuerySelector("textarea")!.GetAttribute("placeholder")));
        Assert.Empty(page.QuerySelectorAll("img"));
        Assert.StartsWith("default-src 'none'", result.Reply!.Headers["content-security-policy"]);
    }

    [Theory]
    [InlineData("options: {responseMode: 'streaming'}", "\"streaming\" is not implemented")]
    [InlineData("options: {responseMode: 'responseNodes'}", "\"responseNodes\" is not implemented")]
    [InlineData("authentication: 'n8nUserAuth'", "\"n8nUserAuth\" is not implemented")]
    [InlineData("availableInChat: true", "stream, which is not implemented")]
    public void What_is_missing_is_refused_by_name(string parameters, string words) =>
        Assert.Contains(words, new TestWorkflow().Add("Chat", Type, 1.4, $"{{public: true, {parameters}}}").Check()[0]);

    [Theory]
    [InlineData("[{chatInput: 'hi', sessionId: 's'}]", "[{chatInput: 'hi', sessionId: 's', action: 'sendMessage'}]")]
    [InlineData("[{load: true}]", null)]
    public async Task A_run_by_hand_starts_at_the_chat_if_its_input_is_a_message(string input, string? said)
    {
        var run = await new TestWorkflow()
            .Then("Load", "noOp", 1)
            .Add("Chat", Type, 1.1)
            .Then("Answer", "noOp", 1)
            .RunAsync(input);

        run.AssertOutput(said ?? input, said is null ? "Load" : "Answer");
    }

    private static async Task<WebhookResult> CallAsync(string parameters, WebhookRequest request)
    {
        using var chat = new Called(Type, 1.4, $"{{public: true, {parameters}}}", "{user: 'ann', password: 'secret'}");
        return await Node.ReceiveAsync(chat.Context, request);
    }
}
