using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Cli;

public class ShellCommandTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Work_gives_the_command_to_the_program_as_text_and_send_prints_the_result()
    {
        await using var worker = new Shell(Server, "work", Channel, "--", "tr", "a-z", "A-Z");
        Assert.Equal((0, "@ $(ID) é; X", ""), await RunAsync(["send", Channel, "@ $(id) é; x", "--wait"]));

        var sent = await RunAsync(["send", Channel, "-", "--wait", "--json"], input: "\uFEFF{\"a\": 1}\n");
        Assert.Equal(1, JsonNode.Parse(sent.Output)!.Number("result.A"));
    }

    [Fact]
    public async Task A_program_may_print_JSON_as_deep_as_the_server_takes()
    {
        await using var worker = new Shell(Server, "work", Channel, "--", "cat");
        var nested = new string('[', 100) + new string(']', 100);
        Assert.Equal((0, nested, ""), await RunAsync(["send", Channel, nested, "--wait"]));
    }

    [Fact]
    public async Task A_program_that_fails_fails_the_command_with_what_it_said()
    {
        const string Script = "echo no $WAKELINE_EVENT_TYPE >&2; exit 3";
        await using var worker = new Shell(Server, "work", Channel, "--", "sh", "-c", Script);
        var (exitCode, output, _) = await RunAsync(["send", Channel, "x", "--event-type", "way", "--wait"]);
        Assert.Equal((1, "The program exited with 3. no way"), (exitCode, JsonNode.Parse(output)!.Text("error")));
    }

    [Fact]
    public async Task Work_finishes_its_running_command_before_it_stops()
    {
        await using var worker = new Shell(Server, "work", Channel, "--", "sh", "-c", "sleep 2; cat");
        var sent = await Api.SendCommandAsync(Channel, "slow");
        await EventuallyAsync(async () => Assert.NotEqual("sent", (await Api.CommandAsync(sent)).State));
        await worker.SignalAsync("TERM");
        Assert.Equal(0, await worker.ExitCodeAsync());
        Assert.Equal("slow", (await Api.CommandAsync(sent)).Text("result"));
    }

    [Fact]
    public async Task Timer_sets_lists_and_cancels()
    {
        string[] options = ["--to", Channel, "--cron", "0 9 * * MON", "--data", "[1]", "--json"];
        var set = await RunAsync(["timer", "set", Channel, "standup", "Ask.", .. options]);
        var id = JsonNode.Parse(set.Output)!.Id;
        var list = await RunAsync(["timer", "list", "--owner", Channel]);
        Assert.Matches($"^{id}  sleeping .*T09:00:00Z .* standup$", list.Output);
        Assert.Contains("cancelled", (await RunAsync(["timer", "cancel", id])).Output);
    }

    [Fact]
    public async Task Fanout_waits_and_prints_the_results_in_order()
    {
        await using var children = await Receiver.EchoingAsync();
        string[] start = ["fanout", "start", "-", "--lines", "--to", children.Url, "--wait", "--json"];
        var (exitCode, output, _) = await RunAsync(start, input: "a\r\n\r\nb\r\n");
        Assert.Equal(0, exitCode);
        Assert.Equal(["a", "b"], JsonNode.Parse(output)!.Data.Select(child => child.Text("result")));
    }

    [Theory]
    [InlineData(2, "send", "only-a-channel")]
    [InlineData(2, "send", "jobs", "x", "--timeout", "0")]
    [InlineData(1, "send", "jobs", "rm -rf x")]
    [InlineData(2, "work", "jobs", "--", "no-such-program")]
    [InlineData(2, "fanout", "start", "no-such-file.json", "--to", "jobs")]
    [InlineData(2, "timer", "set", "a", "b", "c", "--to", "{\"typo\": 1}", "--interval", "1")]
    [InlineData(2, "fanout", "start", "", "--to", "jobs")]
    [InlineData(2, "timer", "set", "a", "b", "c", "--to", "jobs", "--every", "NaN")]
    [InlineData(2, "send", "jobs", "x", "--idempotency-key", "two\nlines")]
    public async Task A_wrong_call_is_explained_on_standard_error(int expected, params string[] arguments)
    {
        var (exitCode, output, errors) = await RunAsync(arguments);
        Assert.Equal((expected, ""), (exitCode, output));
        Assert.Matches("^.{20,}(\n.*)?$", errors);
    }

    [Theory]
    [InlineData("key", 1, "not as Wakeline does")]
    [InlineData("two\nlines", 2, "Set WAKELINE_API_KEY")]
    public async Task A_wrong_server_or_key_is_explained(string key, int exitCode, string words)
    {
        await using var site = await Receiver.StartAsync(_ => Results.Text("<html>"));
        await using var shell = new Shell(
            null, ["key", "list"], new() { ["WAKELINE_URL"] = site.Url, ["WAKELINE_API_KEY"] = key });

        Assert.Equal(exitCode, await shell.ExitCodeAsync());
        Assert.Contains(words, shell.Errors);
    }

    private Task<(int ExitCode, string Output, string Errors)> RunAsync(string[] arguments, string input = "") =>
        Shell.RunAsync(Server, arguments, input);
}
