using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using Wakeline.Cli.Emulators;

namespace Wakeline.EndToEnd.Tests.Cli;

public sealed class UpTests : IDisposable
{
    private const string Ready = "Press Ctrl-C";

    // Private to its owner, like a home folder.
    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("wakeline-test-");
    private readonly int _port = Ports.FindFree();

    private string Data => Path.Combine(_home.FullName, "my data");

    private string PostgresPidFile => Path.Combine(Data, "postgres", "postmaster.pid");

    private Api Api => new(new Uri($"http://127.0.0.1:{_port}"), TestServer.Key);

    public void Dispose() => _home.Delete(recursive: true);

    [Fact]
    public async Task The_demo_runs_and_stopping_leaves_no_process_behind()
    {
        await using var up = Up("--demo");
        await up.PrintsAsync(Ready);
        Assert.Contains("GOOD MORNING", up.Output);
        Assert.Contains("20 of 20 callbacks", up.Output);
        Assert.Contains("| See whether the build has finished", up.Output);
        Assert.Contains("""[{"children":20,"sum":2870}]""", up.Output);
        Assert.Contains("""[{"timer":"follow-up","prompt":"Ask the supplier again."}]""", up.Output);
        Assert.DoesNotContain(TestServer.Key, up.Output);

        var second = await Shell.RunAsync(null, ["up", "--data", Data, "--port", "0"]);
        Assert.Equal(1, second.ExitCode);
        Assert.Contains("Another Wakeline is using", second.Errors);

        var emulators = EmulatorIds();
        await up.SignalAsync("TERM");
        Assert.Equal((0, ""), (await up.ExitCodeAsync(), up.Errors.Trim()));
        await AllEndAsync(emulators);
    }

    [Fact]
    public async Task After_kill_9_the_next_up_replaces_the_leftovers_and_nothing_is_lost()
    {
        await using var children = await Receiver.AcceptingAsync();
        await using var first = Up();
        await first.PrintsAsync(Ready);
        var sent = await Api.SendCommandAsync("jobs", "x");
        var timer = await Api.SetTimerAsync(Make.Channel("agents"), new { interval = 2 });
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 1);
        var child = (await children.GotAsync(1))[0];
        var leftovers = EmulatorIds();
        await first.SignalAsync("KILL");

        // By another path, which must not make it pass for a copy whose processes are someone else's.
        var link = Directory.CreateSymbolicLink(Path.Combine(_home.FullName, "link"), Data);
        await using var second = new Shell(null, "up", "--data", link.FullName, "--port", $"{_port}");
        await second.PrintsAsync(Ready);
        await AllEndAsync(leftovers);
        Assert.Equal(sent.Id, (await Api.ClaimOneAsync("jobs")).Id);
        Assert.Contains(timer.Id, (await Api.ClaimOneAsync("agents")).Text("command"));
        (await Api.CallBackAsync(child.CallbackUrl, "done")).Is(200);
        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
    }

    [Fact]
    public async Task Emulators_that_die_are_restarted_and_a_stale_pid_harms_no_other_process()
    {
        await using var first = Up();
        await first.PrintsAsync(Ready);
        var sent = await Api.SendCommandAsync("jobs", "x");
        var killed = EmulatorIds();
        await Task.WhenAll(killed.Select(id => Shell.SignalAsync("KILL", id)));
        await EventuallyAsync(() => Assert.Empty(EmulatorIds().Intersect(killed)));
        await EventuallyAsync(() => Api.CommandAsync(sent));
        await first.SignalAsync("TERM");
        await first.ExitCodeAsync();

        // As after a power cut, when the ids in the files have gone to other processes.
        using var bystander = Process.Start("sleep", "600");
        string[] stale = [$"{bystander.Id}", Data, $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}"];
        await File.WriteAllLinesAsync(PostgresPidFile, stale);
        await File.WriteAllLinesAsync(Path.Combine(Data, "azurite.pid"), stale);
        await using var second = Up();
        await second.PrintsAsync(Ready);
        Assert.False(bystander.HasExited);
        bystander.Kill();
        Assert.Equal("sent", (await Api.CommandAsync(sent)).State);
    }

    [Fact]
    public async Task On_all_addresses_it_learns_its_public_URL_and_keeps_requests_from_loopback()
    {
        await using var receiver = await Receiver.EchoingAsync();
        await using var up = Up("--listen", "0.0.0.0");
        await up.PrintsAsync(Ready);
        using (var caller = new TcpClient("127.0.0.1", _port))
        {
            await caller.Client.SendAsync("GET /webhook/without-a-host HTTP/1.0\r\n\r\n"u8.ToArray());
            using var reply = new StreamReader(caller.GetStream());
            Assert.Contains("The Host header is missing", await reply.ReadToEndAsync());
        }

        var elsewhere = new Api(new Uri($"http://127.0.0.2:{_port}"), TestServer.Key);

        var link = Flow.Manual().Code("Link", "return {url: $execution.resumeUrl};");
        await elsewhere.SaveAsync(link);
        Assert.Contains($"http://127.0.0.2:{_port}/webhook-waiting/", (await elsewhere.RunAsync(link)).Output);

        var call = Flow.Manual().Post("Call", receiver.Url);
        await elsewhere.SaveAsync(call);
        Assert.Contains("WAKELINE_ALLOW_NETWORKS", (await elsewhere.RunAsync(call)).ToJsonString());
        Assert.Empty(receiver.Requests);
    }

    [Theory]
    [InlineData("what", "UseDevelopmentStorage=true", 2, "WAKELINE_POSTGRES is wrong")]
    [InlineData("Host=127.0.0.1;Port=PORT", "what", 2, "AzureWebJobsStorage is wrong")]
    [InlineData("Host=127.0.0.1;Port=PORT", "UseDevelopmentStorage=true", 1, "PostgreSQL cannot be used")]
    public async Task A_connection_that_cannot_be_used_is_named(
        string postgres, string storage, int exitCode, string words)
    {
        await using var up = Up("--postgres", postgres.Replace("PORT", $"{Ports.FindFree()}"), "--storage", storage);
        Assert.Equal(exitCode, await up.ExitCodeAsync());
        Assert.StartsWith(words, up.Errors);
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_is_named()
    {
        await File.WriteAllTextAsync(Data, "A file is in the way.");
        await using var up = new Shell(null, ["up", "--install-only"], new() { ["WAKELINE_CACHE"] = Data });
        Assert.Equal(1, await up.ExitCodeAsync());
        Assert.Contains("WAKELINE_CACHE", up.Errors);
    }

    private Shell Up(params string[] more) => new(null, ["up", "--data", Data, "--port", $"{_port}", .. more]);

    private int[] EmulatorIds() => [ProcessIdIn(PostgresPidFile), ProcessIdIn(Path.Combine(Data, "azurite.pid"))];

    private static int ProcessIdIn(string file) =>
        int.Parse(File.ReadLines(file).First(), CultureInfo.InvariantCulture);

    // Where nothing reaps orphans, one that has ended stays listed, with no memory.
    private static Task AllEndAsync(int[] ids) => EventuallyAsync(() =>
        Assert.DoesNotContain(Process.GetProcesses(), process => ids.Contains(process.Id) && process.WorkingSet64 > 0));
}
