using Wakeline.Nodes.Compression;
using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.FileContent.TestFiles;

namespace Wakeline.Nodes.Tests.Compression;

public class CompressionNodeTests
{
    private static readonly Item TwoFiles = new Item([])
        .WithFile("data", BinaryData.Create("héllo"u8.ToArray(), "a.txt"))
        .WithFile("other", BinaryData.Create(Array.Empty<byte>(), "b.csv"));

    [Theory]
    [InlineData("zip", "data")]
    [InlineData("tar", "data")]
    [InlineData("targz", "data")]
    [InlineData("gzip", "data, data1")]
    public async Task Files_survive_packing_and_unpacking(string format, string packed)
    {
        var name = format == "gzip" ? "" : "out";
        var run = await new TestWorkflow()
            .Then("Pack", "compression", 1.1, $$"""
                {operation: 'compress', binaryPropertyName: 'data, other', outputFormat: '{{format}}',
                 fileName: '{{name}}'}
                """)
            .Then("Unpack", "compression", 1.1, $"{{binaryPropertyName: '{packed}'}}")
            .RunAsync([TwoFiles]);

        Assert.Equal(["file_0 a.txt text/plain héllo", "file_1 b.csv text/csv "], Describe(run));
    }

    [Theory]
    [InlineData(1, "data0 a.gzip")]
    [InlineData(1.1, "data a.txt.gz")]
    public async Task Gzip_is_named_by_the_version(double version, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "compression", version, "{operation: 'compress', outputFormat: 'gzip'}", TwoFiles);

        Assert.StartsWith($"{expected} application/gzip", Assert.Single(Describe(run)));
    }

    [Fact]
    public async Task Folders_and_resource_forks_are_left_out()
    {
        var zip = Zip(("d/", ""), ("d/a.json", "{}"), ("__MACOSX/._a", "x"));

        var run = await TestWorkflow.RunNodeAsync("compression", 1.1, "{}", Carrying(zip));

        run.AssertOutput("[{k: 1}]");
        Assert.Equal(["file_0 a.json application/json {}"], Describe(run));
    }

    [Fact]
    public void Names_in_an_archive_neither_climb_nor_collide()
    {
        var file = TwoFiles.GetFile("data") with { FileName = "../../a.txt" };

        var files = new Unpacker(default).Unpack(Packer.Archive([file, file], "zip", "out.zip"));

        Assert.Equal(["a.txt", "a (2).txt"], files.Select(each => each.Directory + each.FileName));
    }

    [Fact]
    public void Limit_counts_all_that_one_run_unpacks()
    {
        var zip = Carrying(Zip(("a", new string('0', 600_000)))).GetFile("data");
        var unpacker = new Unpacker(default, maxBytes: 1024 * 1024);

        Assert.Single(unpacker.Unpack(zip));
        Assert.Contains("limit of 1 MB", Assert.Throws<NodeException>(() => unpacker.Unpack(zip)).Message);
    }

    [Fact]
    public async Task Damaged_archive_is_explained()
    {
        var numbers = Carrying(string.Join(',', Enumerable.Range(0, 2000))).GetFile("data");
        var cut = Packer.Gzip(numbers, "a.gz").Content[..1000].ToArray();

        (await TestWorkflow.RunNodeAsync("compression", 1.1, "{}", Carrying(cut))).AssertError("cut short");
        (await TestWorkflow.RunNodeAsync("compression", 1.1, "{}", Carrying("x"))).AssertError("not zip, gzip or tar");
    }

    private static IEnumerable<string> Describe(TestRun run) => run.Items()[0].Binary!
        .Select(file => $"{file.Key} {file.Value.FileName} {file.Value.MimeType} {file.Value.Text()}");
}
