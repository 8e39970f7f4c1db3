using System.Diagnostics;
using System.Text;
using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>The real <c>wakeline</c> program, in a process of its own.</summary>
internal sealed class Shell : IAsyncDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    /// <summary>With a server, the program is pointed at it.</summary>
    public Shell(TestServer? server, params string[] arguments)
        : this(server, arguments, [])
    {
    }

    public Shell(TestServer? server, string[] arguments, Dictionary<string, string> settings)
    {
        var start = Programs.Piped(["dotnet", Path.Combine(AppContext.BaseDirectory, "wakeline.dll"), .. arguments]);
        Point(start, server);
        start.Environment["WAKELINE_ALLOW_NETWORKS"] = arguments is ["run", ..] ? "loopback" : null;
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public static async Task<(int ExitCode, string Output, string Errors)> RunAsync(
        TestServer? server, string[] arguments, string input = "")
    {
        await using var shell = new Shell(server, arguments);
        await Programs.FeedAsync(shell._process, input);
        return (await shell.ExitCodeAsync(), shell.Output.Trim(), shell.Errors.Trim());
    }

    /// <summary>Gives a program the settings that reach a server, and none of the user's own.</summary>
    public static void Point(ProcessStartInfo start, TestServer? server)
    {
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["WAKELINE_API_KEY"] = TestServer.Key;
        start.Environment["WAKELINE_NOTIFICATIONS"] = Pooler.Notifications;
        start.Environment["WAKELINE_URL"] = server?.Url.OriginalString;
    }

    public static Task SignalAsync(string signal, int processId) =>
        Programs.RunAsync(Programs.Piped(["sh", "-c", $"kill -{signal} {processId}"]));

    public Task SignalAsync(string signal) => SignalAsync(signal, _process.Id);

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return _process.ExitCode;
    }

    public async Task PrintsAsync(string words)
    {
        string Printed() => Output + Errors;

        await EventuallyAsync(() => Assert.True(_process.HasExited || Printed().Contains(words), Printed()));
        Assert.True(Printed().Contains(words), Printed());
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            await SignalAsync("TERM");
            await ExitCodeAsync();
        }

        _process.Dispose();
    }

    private static bool IsSetting(string name) =>
        name is "AzureWebJobsStorage" or "APPLICATIONINSIGHTS_CONNECTION_STRING"
        || name.StartsWith("OTEL_", StringComparison.Ordinal)
        || (name.StartsWith("WAKELINE_", StringComparison.Ordinal) && name != "WAKELINE_CACHE");

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.AppendLine(line);
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
