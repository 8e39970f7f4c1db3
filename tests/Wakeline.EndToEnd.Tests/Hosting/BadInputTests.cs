using System.Text;

namespace Wakeline.EndToEnd.Tests.Hosting;

public class BadInputTests(Services services) : OnSharedServer(services)
{
    private string Send => $"channels/{Channel}/commands";

    [Theory]
    [InlineData("""{"command": "x",}""", "body")]
    [InlineData("""["x"]""", "body")]
    [InlineData("", "command")]
    [InlineData("""{"comand": "x"}""", "comand")]
    [InlineData("""{"command": "x", "command": "y"}""", "command")]
    [InlineData("""{"command": "a\u0000b"}""", "command")]
    [InlineData("""{"command": {"a": [1, "\u0000"]}}""", "command.a[1]")]
    [InlineData("""{"command": {"\u0000": 1}}""", "command")]
    [InlineData("""{"command": "\ud83d"}""", "command")]
    [InlineData("""{"command": 1e99999}""", "command")]
    [InlineData("""{"command": "x", "timeoutSeconds": "soon"}""", "timeoutSeconds")]
    [InlineData("""{"command": "x", "timeoutSeconds": 1.5}""", "timeoutSeconds")]
    [InlineData("""{"command": "x", "timeoutSeconds": 99999999999999999999}""", "timeoutSeconds")]
    [InlineData("""{"command": "x", "maxAttempts": 0}""", "maxAttempts")]
    [InlineData("""{"command": "x", "eventType": ["a"]}""", "eventType")]
    public async Task A_bad_command_is_refused_by_field_and_nothing_is_stored(string body, string field)
    {
        Assert.Equal(field, (await Api.PostAsync(Send, body)).Is(400).Text("field"));
        if (field != "body" && body != "")
        {
            var commands = $$"""{"commands": [{"command": "ok"}, {{body}}]}""";
            var batch = await Api.PostAsync($"channels/{Channel}/batches", commands);
            Assert.Equal($"commands[1].{field}", batch.Is(400).Text("field"));
        }

        Assert.Equal(0, await Database.CountCommandsAsync($"channel_key = '{Channel}'"));
    }

    [Theory]
    [InlineData("{}", "interval")]
    [InlineData("""{"interval": 1, "cron": "* * * * *"}""", "cron")]
    [InlineData("""{"interval": -1}""", "interval")]
    [InlineData("""{"interval": "NaN"}""", "interval")]
    [InlineData("""{"every": 0.01}""", "every")]
    [InlineData("""{"cron": "0 25 * * *"}""", "cron")]
    [InlineData("""{"cron": "* * *"}""", "cron")]
    [InlineData("""{"cron": "0 0 30 2 *"}""", "cron")]
    [InlineData("""{"cron": "0 9 * * *", "timeZone": "Mars/Olympus"}""", "timeZone")]
    [InlineData("""{"cron": "0 9 * * *", "timeZone": "Europe"}""", "timeZone")]
    [InlineData("""{"at": "next week"}""", "at")]
    [InlineData("""{"every": 60, "until": "2001-01-01T00:00:00Z"}""", "until")]
    [InlineData("""{"every": 60, "missed": "sometimes"}""", "missed")]
    [InlineData("""{"every": 60, "name": " "}""", "name")]
    public async Task A_bad_timer_is_refused_by_field(string fields, string field)
    {
        var timer = JsonNode.Parse(fields)!;
        timer["owner"] = Channel;
        Assert.Equal(field, (await Api.TrySetTimerAsync(Make.Channel(Channel), timer)).Is(400).Text("field"));
        Assert.Empty(await Api.ListAsync($"timers?owner={Channel}"));
    }

    [Theory]
    [InlineData("\"agents\"", "target")]
    [InlineData("{}", "target.type")]
    [InlineData("""{"type": "curl"}""", "target.type")]
    [InlineData("""{"type": "trigger"}""", "target.type")]
    [InlineData("""{"type": "workflow", "workflowId": "no-such"}""", "target.workflowId")]
    [InlineData("""{"type": "channel"}""", "target.channel")]
    [InlineData("""{"type": "channel", "channel": "wakeline:mine"}""", "target.channel")]
    [InlineData("""{"type": "channel", "channel": "a", "url": "b"}""", "target.url")]
    [InlineData("""{"type": "webhook", "url": "/relative"}""", "target.url")]
    [InlineData(
        """{"type": "webhook", "url": "http://127.0.0.1", "headers": {"A": "1\r\nB: 2"}}""",
        "target.headers.A")]
    [InlineData(
        """{"type": "webhook", "url": "http://127.0.0.1", "headers": {"Webhook-Id": "1"}}""",
        "target.headers.Webhook-Id")]
    public async Task A_bad_target_is_refused_by_field(string target, string field)
    {
        var answer = await Api.PostAsync("fanouts", $$"""{"target": {{target}}, "items": []}""");
        Assert.Equal(field, answer.Is(400).Text("field"));
    }

    [Theory]
    [InlineData("commands?state=asleep", "state")]
    [InlineData("commands?stat=error", "stat")]
    [InlineData("commands?channel=a%00b", "channel")]
    [InlineData("commands?limit=0", "limit")]
    [InlineData("commands?limit=1&limit=2", "limit")]
    [InlineData("commands?cursor=nonsense", "cursor")]
    [InlineData("channels?cursor=e30", "cursor")]
    [InlineData("channels/a%2Fb", "channel")]
    [InlineData("fanouts/0199c82c-0000-7000-8000-000000000000?wait=201", "wait")]
    public async Task A_bad_query_is_refused_by_name(string path, string field) =>
        Assert.Equal(field, (await Api.GetAsync(path)).Is(400).Text("field"));

    [Theory]
    [InlineData("commands/not-an-id")]
    [InlineData("fanouts/0199c82c-0000-7000-8000-000000000000/results")]
    [InlineData("timers/0199c82c-0000-7000-8000-000000000000")]
    public async Task An_unknown_id_is_not_found(string path) => (await Api.GetAsync(path)).IsProblem(404, "not_found");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_body_past_the_limit_is_refused_whether_or_not_it_states_its_length(bool chunked)
    {
        var body = $$"""{"command": "{{new string('x', 16 * 1024 * 1024)}}"}""";
        var answer = await Api.SendAsync("POST", Send, body, chunked ? [("Transfer-Encoding", "chunked")] : []);
        answer.IsProblem(413, "body_too_large");
    }

    [Fact]
    public async Task Deep_nesting_and_other_encodings_are_refused()
    {
        (await Api.PostAsync(Send, $"{{\"command\": {new string('[', 50_000)}")).IsProblem(400, "malformed_json");
        var latin1 = Encoding.Latin1.GetBytes("""{"command": "é"}""");
        Assert.Contains("UTF-8", (await Api.PostAsync(Send, latin1)).Is(400).Text("detail"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_byte_order_mark_a_form_content_type_and_quoted_numbers_are_accepted(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var json = encoding.GetBytes("""{"command": "é&=", "timeoutSeconds": "600"}""");
        var body = new ByteArrayContent([.. encoding.GetPreamble(), .. json]);
        body.Headers.ContentType = new("application/x-www-form-urlencoded");
        var sent = (await Api.PostAsync(Send, body)).Is(202);
        Assert.Equal(("é&=", 600), (sent.Text("command"), sent.Number("timeoutSeconds")));
    }

    [Fact]
    public async Task Large_numbers_and_any_text_come_back_unchanged()
    {
        const string Value =
            """{"n": -9223372036854775808, "u": 18446744073709551615,"""
            + """ "s": "👩‍👩‍👧 עברית \u2028 '); DROP TABLE x; -- $1 \\u0000"}""";
        var channel = Uri.EscapeDataString($"{Channel} ü'%\"");
        await Api.PostAsync($"channels/{channel}/commands", $$"""{"command": {{Value}}}""");
        var claimed = await Api.ClaimOneAsync(channel);
        Assert.Equal((Value, $"{Channel} ü'%\""), (claimed.Text("command"), claimed.Text("channel")));

        var finished = (await Api.ReportAsync(claimed, JsonNode.Parse(Value))).Is(200);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Value), finished["result"]));
        Assert.Equal("18446744073709551615", finished.Text("result.u"));
    }
}
