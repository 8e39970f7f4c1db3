using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Conversations;
using Wakeline.Core.Database;
using Wakeline.EndToEnd.Tests.Databases;
using Wakeline.Nodes.Tests;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.EndToEnd.Tests.Agents;

public class AgentDatabaseTests(Services services) : OnOwnDatabase(services)
{
    private readonly TestServer _server = services.Shared;

    private Api Api => _server.Api;

    [Theory]
    [InlineData("memoryBufferWindow")]
    [InlineData("memoryPostgresChat")]
    public async Task Runs_that_share_a_session_lose_no_exchange_and_tear_none_apart(string memory)
    {
        await using var model = await ScriptedModel.StartAsync(request => $"re {request.Prompt}");
        var uses = await Api.UsingAsync("postgres", Credential);
        var flow = await Api.PublishAsync(
            (await Api.AgentOnAsync(model)).WithMemory(memory, new { contextWindowLength = 9 }, uses));
        Task<JsonNode> SayAsync(string chatInput) => Api.RunAsync(flow, new { chatInput, sessionId = "it's" });
        string[] prompts = ["a", "b", "c", "d", "e", "f"];

        await Task.WhenAll(prompts.Select(SayAsync));
        await SayAsync("last");

        var exchanges = model.Requests[^1].Messages.SkipLast(1).Chunk(2).Select(pair => (pair[0].Text, pair[1].Text));
        Assert.Equal(prompts.Select(prompt => (prompt, $"re {prompt}")), exchanges.Order());
    }

    [Fact]
    public async Task Window_memory_takes_a_repeated_step_once_is_bounded_and_goes_with_age_and_its_workflow()
    {
        var (flow, none) = (Flow.Manual(), CancellationToken.None);
        await Api.SaveAsync(flow);
        var postgres = _server.App.Services.GetRequiredService<Postgres>();
        var (store, rows) = (new ConversationStore(postgres, flow.Id), $"WHERE workflow_id = '{flow.Id}'");
        Task<long> CountAsync() =>
            _server.Database.ScalarAsync<long>($"SELECT count(*) FROM wakeline_exchanges {rows}");

        await store.AddAsync("s", "step", new("a\0", "b"), none);
        await store.AddAsync("s", "step", new("a\0", "b"), none);
        Assert.Equal([new ChatExchange("a\0", "b")], await store.ReadAsync("s", 5, none));

        await _server.Database.ExecuteAsync($"""
            INSERT INTO wakeline_exchanges (workflow_id, session_hash, step_key, prompt, answer, created_at)
            SELECT workflow_id, session_hash, n, '', '', now() - interval '399 days'
            FROM wakeline_exchanges, generate_series(1, 999) n {rows}
            """);
        await store.AddAsync("s", "next", new("c", "d"), none);
        Assert.Equal(1000, await CountAsync());

        await _server.Database.ExecuteAsync(
            $"UPDATE wakeline_exchanges SET created_at = created_at - interval '2 days' {rows}");
        await ConversationStore.SweepAsync(postgres, most: 5000);
        Assert.Equal([new ChatExchange("c", "d")], await store.ReadAsync("s", 5, none));

        (await Api.SendAsync("DELETE", $"workflows/{flow.Id}")).Is(200);
        Assert.Equal(0, await CountAsync());
    }

    [Fact]
    public async Task Postgres_memory_carries_on_a_history_of_n8n_and_takes_a_repeated_step_once()
    {
        await Database.ExecuteAsync("""
            CREATE TABLE chats (id serial PRIMARY KEY, session_id varchar(255) NOT NULL, message jsonb NOT NULL);
            INSERT INTO chats (session_id, message) VALUES
                ('s__Chat_Memory', '{"type": "human", "content": "q"}'),
                ('s__Chat_Memory', '{"type": "ai", "content": "", "tool_calls": [{"id": "1"}]}'),
                ('s__Chat_Memory', '{"type": "tool", "content": "t", "tool_call_id": "1"}'),
                ('s__Chat_Memory', '{"type": "ai", "content": "a", "tool_calls": []}')
            """);
        await using var model = await ScriptedModel.StartAsync("answer");
        var flow = (await Api.AgentOnAsync(model)).WithMemory(
            "memoryPostgresChat", new { tableName = "Chats" }, await Api.UsingAsync("postgres", Credential));
        await Api.PublishAsync(flow);

        // The write gets through once the lock is gone, but its holder has lost the run and cannot save that it did.
        JsonNode run;
        await using (await Database.HoldAsync("LOCK chats IN SHARE MODE"))
        {
            run = await Api.StartAsync(flow, new { chatInput = "new", sessionId = "s" });
            await AwaitCountAsync(1, $"SELECT count(*) {NodeSessions} AND wait_event_type = 'Lock'");
            await _server.Database.TakeOverAsync(run, leaseSeconds: 1);
        }

        Assert.Equal("[{'output':'answer'}]", (await Api.EndedAsync(run)).Output);
        Assert.Equal([("user", "q"), ("assistant", "a"), ("user", "new")], Assert.Single(model.Requests).Messages);
        Assert.Equal(
            "human:new ai:answer",
            await Database.ScalarAsync<string>(
                "SELECT string_agg(concat(message->>'type', ':', message->>'content'), ' ' ORDER BY id) "
                + "FROM chats WHERE id > 4"));
    }

    [Theory]
    [InlineData("SELECT age FROM people WHERE name = '{{ $fromAI('v') }}'", "Ada", """[{"age":36}]""")]
    [InlineData("SELECT age FROM people WHERE name = '{{ $fromAI('v') }}'", "x' OR 'a' = 'a", "[]")]
    [InlineData("SELECT {{ $fromAI('v') }}::text AS a, $1::text AS b", "age", """[{"a":"age","b":"own"}]""")]
    [InlineData("SELECT '{{ $fromAI('v') }}00' AS a", "$1", """[{"a":"$100"}]""")]
    [InlineData("SELECT $${{ $fromAI('v') }}$$", "x", "cannot stand in")]
    [InlineData("SELECT $1:raw, {{ $fromAI('v') }}", "x", "cannot become SQL")]
    [InlineData("{{ $fromAI('v') }};", "SELECT 36 AS age, '{{ 1 }}' AS t", """[{"age":36,"t":"{{ 1 }}"}]""")]
    public async Task What_the_model_writes_is_a_value_unless_it_is_the_whole_query(
        string query, string value, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(Call("Sql", $"{{v: {Js.Stringify(value)}}}"), "Ok");
        var parameters = new { operation = "executeQuery", query, options = new { queryReplacement = "own" } };
        var flow = (await Api.AgentOnAsync(model)).Attach(
            "Agent", "ai_tool", "Sql", "postgresTool", 2.6, parameters, await Api.UsingAsync("postgres", Credential));

        await Api.RunAsync(await Api.PublishAsync(flow), new { chatInput = "Go" });

        Assert.Contains(expected, Assert.Single(model.Requests[1].ToolResults));
    }
}
