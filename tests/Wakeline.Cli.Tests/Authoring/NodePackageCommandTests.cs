using System.IO.Compression;
using Wakeline.Cli.Tests.Workflows;

namespace Wakeline.Cli.Tests.Authoring;

public sealed class NodePackageCommandTests : IDisposable
{
    private readonly Shell _shell = new();
    private readonly DirectoryInfo _shelf = Directory.CreateTempSubdirectory("wakeline-test-");

    public NodePackageCommandTests()
    {
        _shell.Write("wakeline-package.json", """
            {"name": "@acme/ping", "version": "1.2.0", "sdk": "^1.0.0", "nodes": ["ping.json"]}
            """);
        _shell.Write("ping.json", """
            {"name": "ping", "deprecation": "Use Pong.", "requestDefaults": {"url": "http://ping.test/"}}
            """);
        _shell.Write("flow.json", Shell.Workflow("ping", 1, "{}").Replace("n8n-nodes-base.ping", "@acme/ping.ping"));
    }

    public void Dispose()
    {
        _shell.Dispose();
        _shelf.Delete(recursive: true);
    }

    [Fact]
    public async Task Pack_writes_only_what_belongs_and_check_then_knows_the_node()
    {
        _shell.Write("README.md", "Pings.");
        _shell.Write("my-credentials.json", "{}");

        var packed = await _shell.CallAsync($"node pack --out \"{_shelf}\"");

        var file = Path.Combine(_shelf.FullName, "acme-ping-1.2.0.zip");
        Assert.Equal((0, $"{file}\n"), (packed.ExitCode, packed.Output));
        Assert.Contains("warning undocumented", packed.Errors);
        using var archive = new ZipArchive(new MemoryStream(File.ReadAllBytes(file)));
        Assert.Equal(["README.md", "ping.json", "wakeline-package.json"], archive.Entries.Select(one => one.FullName));

        File.WriteAllText(Path.Combine(_shelf.FullName, "other.zip"), "Not an archive.");
        _shell.Environment["WAKELINE_NODES"] = _shelf.FullName;
        var check = await _shell.CallAsync("check flow.json --json");
        Assert.Equal((0, "deprecated"), (check.ExitCode, $"{check.Json["files"]![0]!["problems"]![0]!["code"]}"));
        Assert.StartsWith("warning: The node package other in ", check.Errors);
    }

    [Fact]
    public async Task A_package_with_an_error_is_not_packed()
    {
        _shell.Write("ping.json", """
            {"name": "ping", "requestDefaults": {"url": "http://ping.test/"},
             "properties": [{"name": "a", "type": "string", "displayOptions": {"show": {"b": [1]}}}]}
            """);

        var packed = await _shell.CallAsync($"node pack . --out \"{_shelf}\" --json");

        var problem = packed.Json["package"]!["problems"]![0]!;
        Assert.Equal((1, null), (packed.ExitCode, packed.Json["file"]));
        Assert.Equal("error unknown_parameter", $"{problem["severity"]} {problem["code"]}");
        Assert.Empty(_shelf.GetFiles());
    }

    [Fact]
    public async Task Check_reports_each_path_and_ends_with_the_worst()
    {
        var check = await _shell.CallAsync("node check . nowhere");

        Assert.Equal(2, check.ExitCode);
        Assert.StartsWith(".: @acme/ping 1.2.0 has no errors\n", check.Output);
        Assert.Contains("nowhere: it does not load\n  error unreadable: There is no such file", check.Output);
    }

    [Fact]
    public async Task Name_in_the_manner_of_dotnet_is_spelled_as_a_package_s() => Assert.StartsWith(
        "Made AcmeNodes, with the node acme-nodes.greet.", (await _shell.CallAsync("node new AcmeNodes")).Output);

    [Theory]
    [InlineData("node new acme!", "lower-case")]
    [InlineData("node new acme --node a.b", "A node cannot be named")]
    [InlineData("node new acme --out .", "is not empty")]
    [InlineData("check flow.json", "WAKELINE_NODES is wrong")]
    public async Task A_wrong_call_is_explained(string arguments, string words)
    {
        _shell.Environment["WAKELINE_NODES"] = "nowhere";

        var call = await _shell.CallAsync(arguments);

        Assert.Equal(2, call.ExitCode);
        Assert.Contains(words, call.Errors);
    }
}
