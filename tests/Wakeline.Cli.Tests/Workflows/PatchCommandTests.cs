namespace Wakeline.Cli.Tests.Workflows;

public sealed class PatchCommandTests : IDisposable
{
    private const string Rename = """{"type": "updateNode", "nodeId": "Step", "updates": {"name": "Étape"}}""";

    private readonly Shell _shell = new();

    public PatchCommandTests() => _shell.Write("flow.json", Shell.Workflow("stopAndError", 1, "{}"));

    [Theory]
    [InlineData($"[{Rename}]")]
    [InlineData($$"""{"workflowId": 123, "ops": [{{Rename}}]}""")]
    public async Task Patched_workflow_is_printed(string patch)
    {
        var result = await PatchAsync(patch);

        Assert.Equal(0, result.ExitCode);
        Assert.Equal("Étape", (string?)result.Json["connections"]!["Start"]!["main"]![0]![0]!["node"]);
    }

    [Fact]
    public async Task Dry_run_prints_the_changes_and_the_problems()
    {
        var preview = (await PatchAsync("""[{"type": "addTag", "tag": "live"}]""", "--dry-run")).Json;

        Assert.Equal("""[{"kind":"tag","action":"added","after":"live"}]""", preview["changes"]!.ToJsonString());
        Assert.Equal("missing_parameter", (string?)preview["problems"]![0]!["code"]);
    }

    [Theory]
    [InlineData($"[{Rename}, {Rename}]", 1, "Operation 1 (updateNode on \"Step\") failed")]
    [InlineData("""{"ops": [], "versionId": "other"}""", 1, "is not the version other")]
    [InlineData(Rename, 2, "patch.json: A patch must be a list")]
    public async Task Failure_prints_no_workflow(string patch, int exitCode, string words)
    {
        var result = await PatchAsync(patch);

        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
        Assert.Contains(words, result.Errors);
    }

    [Fact]
    public async Task Failure_can_be_had_as_json() =>
        Assert.Equal(1, (int)(await PatchAsync($"[{Rename}, {Rename}]", "--json")).Json["opIndex"]!);

    public void Dispose() => _shell.Dispose();

    private Task<ShellResult> PatchAsync(string patch, string options = "")
    {
        _shell.Write("patch.json", patch);
        return _shell.CallAsync($"patch flow.json patch.json {options}");
    }
}
