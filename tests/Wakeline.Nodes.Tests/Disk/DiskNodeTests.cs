using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Disk;

public sealed class DiskNodeTests : IDisposable
{
    private readonly string _top = Directory.CreateTempSubdirectory("wakeline-disk-").FullName;

    public DiskNodeTests()
    {
        string[] files = ["a.txt", "b.csv", "[x].txt", ".hidden.txt", "sub/c.txt", "../files-other/secret.txt"];
        foreach (var path in files.Select(Inside))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, Path.GetFileName(path));
        }

        File.CreateSymbolicLink(Inside("leak"), "../files-other/secret.txt");
        File.CreateSymbolicLink(Inside("dangling"), "../files-other/new.txt");
        File.CreateSymbolicLink(Inside("circle"), "circle");
        Directory.CreateSymbolicLink(Inside("door"), Inside("../files-other"));
        Directory.CreateSymbolicLink(Inside("shortcut"), "sub");
    }

    public void Dispose() => Directory.Delete(_top, recursive: true);

    [Theory]
    [InlineData("*.txt", "[x].txt a.txt")]
    [InlineData("**/*.txt", "[x].txt a.txt c.txt")]
    [InlineData("?.{txt,csv}", "a.txt b.csv")]
    [InlineData("[x].txt", "[x].txt")]
    [InlineData(".*", ".hidden.txt")]
    [InlineData("shortcut/*", "c.txt")]
    [InlineData("sub/../a.txt", "a.txt")]
    [InlineData("l*", "")]
    [InlineData("none/*", "")]
    public async Task Pattern_chooses_the_files(string pattern, string expected)
    {
        var run = await RunAsync("readWriteFile", $"{{fileSelector: '{pattern}'}}");

        Assert.Equal(expected, string.Join(' ', run.Items().Select(item => item.GetFile("data").Text())));
        Assert.Equal(expected, string.Join(' ', run.Items().Select(item => item.Json["fileName"])));
    }

    [Theory]
    [InlineData("../files-other/secret.txt")]
    [InlineData("sub/../../files-other/secret.txt")]
    [InlineData("leak")]
    [InlineData("dangling")]
    [InlineData("door/secret.txt")]
    [InlineData("door/new/deep.txt")]
    [InlineData("door/*")]
    public async Task Nothing_outside_the_folder_is_read_or_written(string path)
    {
        foreach (var spelling in new[] { path, Inside(path) }.Select(each => Js.Stringify(each)))
        {
            (await RunAsync("readWriteFile", $"{{fileSelector: {spelling}}}")).AssertError("outside the folder");
            (await RunAsync("readBinaryFiles", $"{{fileSelector: {spelling}}}")).AssertError("outside the folder");
            (await RunAsync("readBinaryFile", $"{{filePath: {spelling}}}")).AssertError("outside the folder");
            (await RunAsync("writeBinaryFile", $"{{fileName: {spelling}}}")).AssertError("outside the folder");
        }

        var untouched = Assert.Single(Directory.GetFileSystemEntries(Inside("../files-other")));
        Assert.Equal("secret.txt", await File.ReadAllTextAsync(untouched));
    }

    [Fact]
    public async Task File_is_written_appended_to_and_read()
    {
        await RunAsync("writeBinaryFile", "{fileName: 'new/n.txt'}");
        var run = await RunAsync(
            "readWriteFile", "{operation: 'write', fileName: 'new/n.txt', options: {append: true}}");

        run.AssertOutput("[{k: 1, fileName: 'new/n.txt'}]");
        Assert.Equal("hihi", (await RunAsync("readBinaryFile", "{filePath: 'new/n.txt'}")).File().Text());
        Assert.Equal("hihi", (await RunAsync("readBinaryFiles", "{fileSelector: 'new/[m-o].*'}")).File().Text());
    }

    [Fact]
    public async Task What_cannot_be_read_is_explained()
    {
        using (var sparse = File.Create(Inside("huge")))
        {
            sparse.SetLength(300_000_000);
        }

        (await RunAsync("readBinaryFile", "{filePath: 'huge'}")).AssertError("limit of 256 MB");
        (await RunAsync("readBinaryFile", "{filePath: 'none'}")).AssertError("There is no file \"none\"");
        (await RunAsync("readBinaryFile", "{filePath: 'circle'}")).AssertError("circle");
        (await RunAsync("readWriteFile", "{fileSelector: 'none*'}", 1.1)).AssertError("No file matches");
        (await TestWorkflow.RunNodeAsync("readBinaryFile", 1, "{filePath: 'a.txt'}")).AssertError("WAKELINE_FILES");
    }

    private string Inside(string path) => Path.Combine(_top, "files", path);

    private Task<TestRun> RunAsync(string type, string parameters, double version = 1) =>
        new TestWorkflow { Host = TestWorkflow.DefaultHost with { FilesFolder = Inside("") } }
            .Then("Node", type, version, parameters)
            .RunAsync([TestFiles.Carrying("hi")]);
}
