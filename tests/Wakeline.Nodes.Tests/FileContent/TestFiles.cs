using System.IO.Compression;
using System.Text;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.FileContent;

internal static class TestFiles
{
    /// <summary>An item with the field <c>k</c>, and a file in <c>data</c>.</summary>
    public static Item Carrying(byte[] content, string? name = null, string mimeType = "application/octet-stream") =>
        new Item(new() { ["k"] = 1 }).WithFile("data", new BinaryData(content, mimeType) { FileName = name });

    public static Item Carrying(string text, string? name = null) => Carrying(Encoding.UTF8.GetBytes(text), name);

    public static BinaryData File(this TestRun run) => Assert.Single(run.Items()).GetFile("data");

    public static string Text(this BinaryData file) => Encoding.UTF8.GetString(file.Content.Span);

    public static Task<TestRun> ExtractAsync(Item input, string operation, string options = "{}") =>
        TestWorkflow.RunNodeAsync("extractFromFile", 1, $"{{operation: '{operation}', options: {options}}}", input);

    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        using var output = new MemoryStream();
        using (var archive = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return output.ToArray();
    }
}
