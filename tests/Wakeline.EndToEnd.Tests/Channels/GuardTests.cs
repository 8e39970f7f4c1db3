namespace Wakeline.EndToEnd.Tests.Channels;

public class GuardTests(Services services) : OnSharedServer(services)
{
    private const string Dangerous = "rm -r --force build";

    [Fact]
    public async Task A_dangerous_command_is_refused_and_logged()
    {
        var answer = await Api.PostAsync($"channels/{Channel}/commands", new { command = Dangerous });
        answer.IsProblem(422, "command_blocked");
        Assert.Contains(Server.Log, line => line.Contains(Channel) && line.Contains("rm -rf"));
    }

    [Fact]
    public async Task One_dangerous_entry_refuses_a_whole_batch_or_fan_out()
    {
        string[] items = ["confirm -rf", Dangerous];
        var commands = items.Select(command => new { command });
        var batch = await Api.PostAsync($"channels/{Channel}/batches", new { commands });
        var fanOut = await Api.PostAsync("fanouts", new { target = Make.Channel(Channel), items });
        Assert.Equal("commands[1].command", batch.Is(422).Text("field"));
        Assert.Equal("items[1]", fanOut.Is(422).Text("field"));
        Assert.Equal(0, await Database.CountCommandsAsync($"channel_key = '{Channel}'"));
    }

    [Fact]
    public async Task A_dangerous_row_from_plain_SQL_never_reaches_the_handler()
    {
        await using var receiver = await Receiver.EchoingAsync();
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target });
        await Database.ExecuteAsync(
            $"""
            INSERT INTO {TestDatabase.Commands} (channel_key, event_type, command)
            VALUES ('{Channel}', 'shell', '{Dangerous}'), ('{Channel}', 'shell', 'ls')
            """);
        await Database.AwaitCommandsAsync(1, $"channel_key = '{Channel}' AND result_data->>'code' = 'command_blocked'");
        Assert.Equal("ls", Assert.Single(await receiver.GotAsync(1)).Json.Text("command"));
    }

    [Fact]
    public async Task A_channel_can_switch_the_guard_off()
    {
        await Api.ConfigureAsync(Channel, new { commandGuard = false });
        await Api.SendCommandAsync(Channel, Dangerous);
        Assert.Equal(Dangerous, (await Api.ClaimOneAsync(Channel)).Text("command"));
    }

    [Fact]
    public async Task A_timers_prompt_is_left_alone()
    {
        await Api.SetTimerAsync(Make.Channel(Channel), new { interval = 0, prompt = $"Ask before you {Dangerous}" });
        Assert.Contains(Dangerous, (await Api.ClaimOneAsync(Channel)).Text("command"));
    }
}
