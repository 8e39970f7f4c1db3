using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Databases;

public class TriggerTests(Services services) : OnOwnDatabase(services)
{
    [Fact]
    public async Task Channel_gives_json_or_text()
    {
        await using var listener = Listen("{triggerMode: 'listenTrigger', channelName: 'Orders'}");
        await AwaitCountAsync(1, $"SELECT count(*) {NodeSessions} AND query LIKE 'LISTEN%' AND state = 'idle'");

        await Database.ExecuteAsync("""NOTIFY Orders, '{"n": 1}'; SELECT pg_notify('Orders', 'plain')""");

        Assert.Equal("""{"n":1}""", Js.Stringify(await listener.NextAsync()));
        Assert.Equal("plain", (string?)await listener.NextAsync());
    }

    [Theory]
    [InlineData("INSERT", "Di")]
    [InlineData("UPDATE", "Al")]
    [InlineData("DELETE", "Bob")]
    public async Task Table_tells_of_the_chosen_change_until_nobody_listens(string firesOn, string name)
    {
        await using (var listener = Listen($"{{tableName: 'people', firesOn: '{firesOn}'}}"))
        {
            await AwaitCountAsync(1, Triggers);
            await Database.ExecuteAsync("""
                INSERT INTO people (name) VALUES ('Di');
                UPDATE people SET name = 'Al' WHERE id = 1;
                DELETE FROM people WHERE id = 2
                """);

            Assert.Equal(name, (string?)(await listener.NextAsync())["name"]);
        }

        Assert.Equal(0, await Database.ScalarAsync<long>(Triggers));
    }

    [Fact]
    public async Task Shared_trigger_outlives_one_listener_and_survives_a_large_row()
    {
        await using var staying = Listen("{tableName: 'people'}");
        await using (Listen("{tableName: 'people'}"))
        {
            await AwaitCountAsync(
                2, $"SELECT count(*) {NodeSessions} AND query LIKE 'CREATE TRIG%' AND state = 'idle'");
        }

        await Database.ExecuteAsync("INSERT INTO people (name, data) VALUES ('Di', to_jsonb(repeat('x', 9000)))");

        var row = await staying.NextAsync();
        Assert.Equal(("Di", true, null), ((string?)row["name"], (bool?)row["_truncated"], row["data"]));
    }

    [Fact]
    public async Task Function_of_someone_else_is_left_alone()
    {
        await Database.ExecuteAsync("CREATE FUNCTION mine() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN END'");
        await using (var listener = Listen("{tableName: 'people', additionalFields: {functionName: 'mine()'}}"))
        {
            Assert.Contains("replaceIfExists", (await Assert.ThrowsAsync<NodeException>(listener.NextAsync)).Message);
        }

        var source = await Database.ScalarAsync<string>("SELECT prosrc FROM pg_proc WHERE proname = 'mine'");
        Assert.Equal("BEGIN END", source);
    }

    private Listener Listen(string parameters) => new(cancel =>
        ((ListeningTrigger)NodeOf("postgresTrigger")).ListenAsync(Detach("postgresTrigger", 1, parameters, cancel)));

    private sealed class Listener : IAsyncDisposable
    {
        private readonly CancellationTokenSource _stop = new(Patience);
        private readonly IAsyncEnumerator<IReadOnlyList<Item>> _events;
        private Task<bool> _next;

        public Listener(Func<CancellationToken, IAsyncEnumerable<IReadOnlyList<Item>>> listen)
        {
            _events = listen(_stop.Token).GetAsyncEnumerator();
            _next = _events.MoveNextAsync().AsTask();
        }

        public async Task<JsonNode> NextAsync()
        {
            Assert.True(await _next);
            var payload = _events.Current.Single().Json["payload"]!;
            _next = _events.MoveNextAsync().AsTask();
            return payload;
        }

        public async ValueTask DisposeAsync()
        {
            await _stop.CancelAsync();
            await Task.WhenAny(_next);
            await _events.DisposeAsync();
            _stop.Dispose();
        }
    }
}
