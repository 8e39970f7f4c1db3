namespace Wakeline.Nodes.Tests.ExecutionData;

public class ExecutionDataNodeTests
{
    [Fact]
    public async Task Last_items_values_are_kept_as_text_and_the_items_pass()
    {
        var run = await SaveAsync("{key: 'n', value: '={{ $json.n }}'}, {key: 'none', value: '={{ null }}'}");

        run.AssertOutput("[{n: 1}, {n: 2}]");
        Assert.Equal(new Dictionary<string, string> { ["n"] = "2", ["none"] = "" }, run.State.CustomData);
    }

    [Fact]
    public async Task Labels_are_cut_to_their_limits()
    {
        var (key, value) = (new string('k', 60), new string('v', 600));
        var rows = Enumerable.Range(0, 12).Select(n => $"{{key: '{n}{key}', value: '{value}'}}");

        var labels = (await SaveAsync(string.Join(',', rows))).State.CustomData;

        Assert.Equal(Enumerable.Repeat((50, 512), 10), labels.Select(label => (label.Key.Length, label.Value.Length)));
    }

    [Fact]
    public async Task A_label_is_not_cut_inside_an_emoji()
    {
        var start = new string('v', 511);
        Assert.Equal(start, (await SaveAsync($"{{key: 'k', value: '{start}😀'}}")).State.CustomData["k"]);
    }

    [Theory]
    [InlineData("{key: 'two words'}", "The key \"two words\" is not valid")]
    [InlineData("{key: 'k', value: '={{ $json }}'}", "is of type object")]
    public async Task Label_that_is_not_valid_fails_a_manual_run(string row, string message) =>
        (await SaveAsync(row)).AssertError(message);

    private static Task<TestRun> SaveAsync(string rows) =>
        TestWorkflow.RunNodeAsync("executionData", 1.1, $"{{dataToSave: {{values: [{rows}]}}}}", "[{n: 1}, {n: 2}]");
}
