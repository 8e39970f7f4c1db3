namespace Wakeline.Workflows.Tests.Items;

public class BinaryDataTests
{
    [Theory]
    [InlineData("a,b", "/in/Report.CSV", null, "text/csv CSV text Report.CSV /in")]
    [InlineData("%PDF-1.7", null, null, "application/pdf pdf pdf  ")]
    [InlineData("{}", "reply", "application/json; charset=utf-8", "application/json; charset=utf-8 json json reply ")]
    [InlineData("hello", null, null, "text/plain txt text  ")]
    public void Facts_are_told_from_the_type_the_name_or_the_bytes(
        string text,
        string? path,
        string? type,
        string facts)
    {
        var file = BinaryData.Create(System.Text.Encoding.UTF8.GetBytes(text), path, type);

        Assert.Equal(facts, $"{file.MimeType} {file.FileExtension} {file.FileType} {file.FileName} {file.Directory}");
    }

    [Theory]
    [InlineData(0, "0 B")]
    [InlineData(999, "999 B")]
    [InlineData(1000, "1 kB")]
    [InlineData(12_345, "12.3 kB")]
    [InlineData(1_234_567, "1.23 MB")]
    public void Sizes_have_three_digits(long bytes, string text) => Assert.Equal(text, BinaryData.FormatSize(bytes));
}
