namespace Wakeline.Cli.Tests.Workflows;

public sealed class CheckCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public CheckCommandTests()
    {
        _shell.Write("good.json", Shell.Workflow("noOp", 1, "{}"));
        _shell.Write("blank.json", Shell.Workflow("stopAndError", 1, "{}"));
        _shell.Write("unknown.json", Shell.Workflow("teleport", 1, "{}"));
    }

    [Theory]
    [InlineData("good.json", 0, true, "")]
    [InlineData("blank.json", 1, true, "error missing_parameter Step errorMessage")]
    [InlineData("unknown.json", 1, false, "error unknown_node Step ")]
    [InlineData("gone.json", 2, false, "error unreadable  ")]
    public async Task Each_file_gets_a_verdict_and_the_worst_sets_the_exit_code(
        string file,
        int exitCode,
        bool runnable,
        string problems)
    {
        var result = await _shell.CallAsync($"check {file} good.json --json");

        var (first, second) = (result.Json["files"]![0]!, result.Json["files"]![1]!);
        var found = first["problems"]!.AsArray()
            .Select(each => $"{each!["severity"]} {each["code"]} {each["node"]} {each["parameter"]}");
        Assert.Equal((exitCode, file, runnable), (result.ExitCode, (string?)first["path"], (bool)first["runnable"]!));
        Assert.Equal(problems, string.Concat(found));
        Assert.True((bool)second["runnable"]!);
    }

    [Fact]
    public async Task People_get_a_line_for_each_problem() => Assert.Equal(
        """
        good.json: runnable
        blank.json: runnable
          error missing_parameter: Node "Step": "errorMessage" is required, but is blank. Give it a value.

        2 of 2 files are runnable.

        """,
        (await _shell.CallAsync("check good.json blank.json")).Output);

    public void Dispose() => _shell.Dispose();
}
