using Wakeline.Cli.Tests.Workflows;

namespace Wakeline.Cli.Tests.Bundles;

public sealed class BundleCheckTests : IDisposable
{
    private const string Manifest = """
        workflows:
          - workflowTemplateId: main
            integrationUids: [mail]
          - workflowTemplateId: child
            integrationUids: [mail]
            triggers:
              - type: subworkflow
                inputSchema: [{name: text, type: string}]
                calledBy: [main]
        """;

    private const string Child = """
        {"nodes": [{"name": "In", "type": "n8n-nodes-base.executeWorkflowTrigger", "typeVersion": 1.1,
                    "parameters": {"workflowInputs": {"values": [{"name": "text"}]}}}]}
        """;

    private readonly Shell _shell = new();

    public BundleCheckTests()
    {
        _shell.Write("main.json", Calling("child"));
        _shell.Write("child.json", Child);
    }

    [Theory]
    [InlineData("main]", "main]", "")]
    [InlineData("[main]", "[]", "UC-CALLEDBY")]
    [InlineData("[main]", "[main, other]", "UC-CALLEDBY")]
    [InlineData("[{name: text, type: string}]", "[]", "CK-SUBWORKFLOW-PARAMS")]
    [InlineData("name: text", "name: body", "CK-SUBWORKFLOW-PARAMS")]
    [InlineData("[mail]\n    triggers", "[mail, chat]\n    triggers", "missing_integration")]
    [InlineData("workflows:", "workflows:\n  - workflowTemplateId: gone", "UC-SUBWORKFLOW-REFS")]
    [InlineData("[main]", "[main", "unreadable")]
    [InlineData("[main]", "&loop [*loop]", "unreadable")]
    public async Task Manifest_is_held_against_the_workflows(string from, string to, string codes)
    {
        _shell.Write("manifest.yaml", Manifest.ReplaceLineEndings("\n").Replace(from, to));

        Assert.Equal(codes, await CheckAsync());
    }

    [Fact]
    public async Task Manifest_can_be_flat_json_that_names_files()
    {
        _shell.Write("main.json", Calling("text-processor"));
        _shell.Write("manifest.json", """
            {"workflows": [{"workflowTemplateId": "text-processor", "file": "child.json", "calledBy": ["main"]}]}
            """);

        Assert.Equal("", await CheckAsync());
    }

    [Fact]
    public async Task Placeholder_must_name_a_workflow_even_without_a_manifest()
    {
        _shell.Write("main.json", Calling("gone"));

        Assert.Equal("UC-SUBWORKFLOW-REFS", await CheckAsync());
    }

    [Fact]
    public async Task Built_in_workflow_can_be_named_but_its_id_cannot_be_taken()
    {
        _shell.Write("main.json", Calling("wakeline.timer"));
        Assert.Equal("", await CheckAsync());

        _shell.Write("other.json", Child.Insert(1, "\"id\": \"wakeline.timer\","));
        Assert.Contains("duplicate_id", await CheckAsync());
    }

    [Fact]
    public async Task Execute_command_is_pointed_to_timers_and_workers()
    {
        _shell.Write("main.json", Shell.Workflow("executeCommand", 1, "{}"));

        Assert.Matches("Timer node.*wakeline.timer.*wakeline work", (await _shell.CallAsync("check .")).Output);
    }

    [Fact]
    public async Task Cycle_is_spelled_out()
    {
        _shell.Write("child.json", Calling("main"));

        var result = await _shell.CallAsync("check .");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("workflow_cycle: The calls form a cycle: child → main → child.", result.Output);
    }

    [Fact]
    public async Task Two_files_cannot_share_an_id()
    {
        _shell.Write("other.json", Child.Insert(1, "\"id\": \"main\","));

        Assert.Equal("duplicate_id", await CheckAsync());
    }

    public void Dispose() => _shell.Dispose();

    private static string Calling(string name) =>
        Shell.Workflow("executeWorkflow", 1, """{"workflowId": "{{SUBWKFL_?_LFKWBUS}}"}""".Replace("?", name));

    private async Task<string> CheckAsync()
    {
        var result = await _shell.CallAsync("check . --json");
        var codes = result.Json["files"]!.AsArray().SelectMany(file => file!["problems"]!.AsArray())
            .Select(problem => $"{problem!["code"]}").Distinct().ToList();
        Assert.Equal(codes.Count == 0, result.ExitCode == 0);
        return string.Join(' ', codes);
    }
}
