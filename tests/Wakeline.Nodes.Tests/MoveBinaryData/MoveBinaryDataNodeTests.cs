using Wakeline.Nodes.Tests.FileContent;

namespace Wakeline.Nodes.Tests.MoveBinaryData;

public class MoveBinaryDataNodeTests
{
    [Theory]
    [InlineData("{}", "[{a: 2}]")]
    [InlineData("{setAllData: false, destinationKey: 'd.e'}", "[{k: 1, d: {e: '{\"a\":2}'}}]")]
    [InlineData("{setAllData: false, options: {jsonParse: true}}", "[{k: 1, data: {a: 2}}]")]
    [InlineData("{setAllData: false, options: {keepAsBase64: true}}", "[{k: 1, data: 'eyJhIjoyfQ=='}]")]
    [InlineData("{sourceKey: 'missing'}", "[]")]
    public async Task File_moves_into_the_fields(string parameters, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync("moveBinaryData", 1, parameters, TestFiles.Carrying("{\"a\":2}"));

        run.AssertOutput(expected);
        Assert.All(run.Items(), item => Assert.Empty(item.Binary!));
    }

    [Theory]
    [InlineData(1, "", "[{}]", " {\"data\":\"aGk\",\"k\":1}")]
    [InlineData(1.1, "convertAllData: false", "[{k: 1}]", "file.json \"aGk\"")]
    [InlineData(1.1, "convertAllData: false, options: {useRawData: true}", "[{k: 1}]", "file aGk")]
    [InlineData(1, "convertAllData: false, options: {dataIsBase64: true, fileName: 'a'}", "[{k: 1}]", "a hi")]
    [InlineData(1, "convertAllData: false, options: {keepSource: true}", "[{data: 'aGk', k: 1}]", " \"aGk\"")]
    public async Task Fields_move_into_a_file(double version, string more, string left, string file)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "moveBinaryData", version, $"{{mode: 'jsonToBinary', {more}}}", "[{data: 'aGk', k: 1}]");

        run.AssertOutput(left);
        Assert.Equal(file, $"{run.File().FileName} {run.File().Text()}");
    }

    [Theory]
    [InlineData(1, "application/json")]
    [InlineData(1.1, "text/plain")]
    public async Task Only_the_later_version_tells_a_files_type(double version, string expected)
    {
        const string Raw = "{mode: 'jsonToBinary', convertAllData: false, options: {useRawData: true}}";

        var run = await TestWorkflow.RunNodeAsync("moveBinaryData", version, Raw, "[{data: 'hi'}]");

        Assert.Equal(expected, run.File().MimeType);
    }
}
