using System.Text;

namespace Wakeline.Cli.Tests.Workflows;

public sealed class RunCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    [Fact]
    public async Task Json_has_every_nodes_items_and_logs_stay_out_of_it()
    {
        _shell.Write("flow.json", Code("console.log('hello'); return $input.all();"), Encoding.Unicode);
        _shell.Write("items.json", """[{"id": 9007199254740993}]""");

        var result = await _shell.CallAsync("run flow.json --input items.json --json");

        const string Runs = """[[[{"json":{"id":9007199254740993},"pairedItem":{"item":0}}]]]""";
        const string Nodes = $$"""{"Start":{{Runs}},"Step":{{Runs}}}""";
        Assert.Equal(
            (0, $$"""{"status":"success","error":null,"failedNode":null,"nodes":{{Nodes}}}"""),
            (result.ExitCode, result.Output.TrimEnd()));
        Assert.Equal("[Step] hello", result.Errors.TrimEnd());
    }

    [Fact]
    public async Task People_get_a_summary_and_the_last_output_after_any_waits()
    {
        _shell.Write("flow.json", Shell.Workflow("wait", 1.1, """{"amount": 0.05}"""));

        var result = await _shell.CallAsync("run flow.json");

        Assert.Equal(
            (0, "Start  1 item\nStep   1 item\n\nOutput of \"Step\":\n[\n  {}\n]\n"),
            (result.ExitCode, result.Output));
    }

    [Fact]
    public async Task Failed_node_gives_exit_code_1()
    {
        _shell.Write("flow.json", Shell.Workflow("stopAndError", 1, """{"errorMessage": "No stock"}"""));

        var result = await _shell.CallAsync("run flow.json --json");

        Assert.Equal(
            (1, "error", "No stock", "Step"),
            (result.ExitCode, $"{result.Json["status"]}", $"{result.Json["error"]}", $"{result.Json["failedNode"]}"));
    }

    [Theory]
    [InlineData("gone.json", "gone.json: There is no such file.")]
    [InlineData("broken.json", "broken.json: The JSON cannot be read at line 2, column 1")]
    [InlineData("two.json", "The file holds 2 workflows")]
    [InlineData("flow.json --input numbers.json", "numbers.json: In this file, item 0 must be an object, but is 1.")]
    public async Task Unreadable_input_gives_exit_code_2(string arguments, string message)
    {
        var workflow = Shell.Workflow("noOp", 1, "{}");
        _shell.Write("flow.json", workflow);
        _shell.Write("two.json", $"[{workflow}, {workflow}]");
        _shell.Write("broken.json", "{\n]");
        _shell.Write("numbers.json", "[1]");

        var result = await _shell.CallAsync($"run {arguments} --json");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, (string?)result.Json["error"]);
    }

    [Fact]
    public async Task Scripts_see_only_the_allowed_environment()
    {
        _shell.Write("flow.json", Code("return [{ seen: Object.keys($env).sort().map(name => $env[name]).join() }];"));
        (_shell.Environment["REGION"], _shell.Environment["SECRET"]) = ("north", "hidden");
        _shell.Environment["WAKELINE_ALLOW_ENV"] = "REGION, UNSET";
        _shell.Environment["WAKELINE_PUBLIC_URL"] = "https://flows.test";

        var result = await _shell.CallAsync("run flow.json --json");

        Assert.Equal("north,https://flows.test", (string?)result.Json["nodes"]!["Step"]![0]![0]![0]!["json"]!["seen"]);
    }

    public void Dispose() => _shell.Dispose();

    private static string Code(string script) => Shell.Workflow("code", 2, $$"""{"jsCode": "{{script}}"}""");
}
