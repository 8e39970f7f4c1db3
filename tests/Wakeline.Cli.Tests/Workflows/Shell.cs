using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Wakeline.Cli.Tests.Workflows;

internal sealed record ShellResult(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>Calls the real executable in a folder of its own.</summary>
internal sealed class Shell : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wakeline-");

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>A workflow in which the manual trigger leads to one node, named Step.</summary>
    public static string Workflow(string type, double version, string parameters) => $$"""
        {"nodes": [
          {"name": "Start", "type": "n8n-nodes-base.manualTrigger", "typeVersion": 1},
          {"name": "Step", "type": "n8n-nodes-base.{{type}}", "typeVersion": {{JsonValue.Create(version)}},
           "parameters": {{parameters}} }],
         "connections": {"Start": {"main": [[{"node": "Step", "type": "main", "index": 0}]]} } }
        """;

    public void Write(string name, string text, Encoding? encoding = null) =>
        File.WriteAllText(Path.Combine(_folder.FullName, name), text, encoding ?? new UTF8Encoding(false));

    public async Task<ShellResult> CallAsync(string arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "wakeline"), arguments)
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        await using var killer = deadline.Token.Register(process.Kill);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new ShellResult(process.ExitCode, (await output).ReplaceLineEndings("\n"), await errors);
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
