using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Spreadsheets;

public class OldExcelTests
{
    /// <summary>An XLS file of a heading and two rows, as gzip.</summary>
    private const string Workbook = """
        H4sIAAAAAAACA+1XzUtUURQ/786bN29mHH0zZh/2ZbOoSDKdyexLm8SFGYVkEESQWplRaZj0tbIv2hS0jjYtW1WbggiyPyCKgoKosGhX0CuC
        NuX0O+fe0Ze00IxI8lx+9835zbvnfp17zn2PHyWHrt0qf0NjpIFCNJyPkhPgLEAVFE/rjOF8Pl+g89MypeQ7MGxgY//CgGP2dBr/B/hMh4Dg
        /kcAF4gCMSAOFAEJoBgo0SGAkkAKKAVmAGXATGAWMBuYA5QDc4F5wPxp3/qnsI0mJzaFrUIsscbZhn1tIFLIKW3UTVmUfmqh2gn3nyIl/SuT
        e8Y/bi07qJf66CB14tmL5+/2X5DxtOF1SkXoj8lE+w9KXWZVZjJ9R11EASdMnX0PI9FBixzM6w1uCTftB3JXeAvsoiMcT9q6s9n+ljb6K9Io
        Y+iweAwYFtXjl0VXwSYRk5TeOYlbXN+Q9+5JXS/xjKi9b7BptdmvL1ZO3rskdVrqYmKLd6TNC2FqEOl8aXHZHIWwtRHedYA66BAtsGtpNWKi
        labY1ua2FRRHXQFj3ShpauxK02GUNDnb0nQUJU1PTvL/QxJYib6M2dxp/u/yY6Vdtv483OVSSG82h7J9KP10EQHGQnlPOzlV+jrMOv5sc4VW
        NHp9LiBLcZ9d7z4Sr0un4TrkDsLxyM3Rgk+eTr4ukrCL5Op+Rf79JilaS2zkMHo/HcaEuGkR6r0YCf9OSu8e2n67/unJls7WDbuFXyZ8pdRn
        hBkI2D8r/Dn9AaCKA0GUrwS2ipuvAsy6A2qpTMrDfcLqpSo6AZw0tBqlDwHVoGdJVvAQJUboGuCUsWtruz1GDWu136iOVo8aNaLVLqglconx
        YNrqxCncDyohdxqPp9eFfnSTmG6y16hxrdYaC0XaQg829jiFMHXL3H1Y/A22SspWe7zl62kxTmyDeU0FXtNMaIShnKUcMDy3sHLxS09Lm3O0
        uQqEgSNUYciIJuuxNpWAtsjzy70+fnZR6mWjZnh6K7MsTzG4NWB4fgg8Gax1hlbScjxrUNcg325HXU1rgUJdJXU1HJfNaVdp/fj22bvyzU28
        fkoGh/XbRE3mFR5D8417Vz4/P9WgGR5D3asrCy88y2zkwStZVJsX/QAdw0raqgwkL63DDrMOCTiBce6hD9TKfuo3ax/13cAJKaGQXy1P218q
        XNT3fnEyFcVG2vGFtkGl6LZ8yeYCb921EuyHo4d2v1sKBO8pEsa73SXAz9cXMW4HiCLRYjTV5AfudJ2wABAAAA==
        """;

    [Fact]
    public async Task Xls_is_read()
    {
        var run = await new TestWorkflow()
            .Then("Unpack", "compression", 1.1)
            .Then("Read", "extractFromFile", 1, """
                {operation: 'xls', binaryPropertyName: 'file_0', options: {range: 'F1:J2'}}
                """)
            .RunAsync([TestFiles.Carrying(Convert.FromBase64String(Workbook))]);

        run.AssertOutput("[{t: true, s: ' sp ', f: '=1+1', big: 123456789012345, fl: 0.30000000000000004}]");
    }

    [Fact]
    public async Task Written_values_keep_their_types_and_text_stays_text()
    {
        const string Items = "[{f: '=1+1', n: -1.5, t: true, s: ' é\\n😀 '}, {n: '007', t: false}]";

        (await WriteAndRead().RunAsync(Items)).AssertOutput(Items);
    }

    [Theory]
    [InlineData(40, 103)]
    [InlineData(300, 16_383)] // Past the 7 MB whose sectors the container's header can list.
    public async Task Texts_go_on_across_records_and_sectors(int rows, int length)
    {
        var texts = Enumerable.Range(0, rows).Select(row => $"{row % 10}{Repeat("😀", length - (row % 7))}").ToList();

        var run = await WriteAndRead().RunAsync([.. texts.Select(text => new Item(new() { ["text"] = text }))]);

        Assert.Equal(texts, run.Items().Select(item => Js.ToText(item.Json["text"])));
    }

    [Fact]
    public async Task A_table_that_is_too_wide_is_refused()
    {
        var run = await WriteAndRead().RunAsync($"[{{a: [{Repeat("0, ", 256)}0]}}]");

        run.AssertError("65536 rows and 256 columns");
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static TestWorkflow WriteAndRead() => new TestWorkflow()
        .Then("Write", "spreadsheetFile", 2, "{operation: 'toFile', options: {sheetName: 'Größe'}}")
        .Then("Read", "extractFromFile", 1, "{operation: 'xls', options: {sheetName: 'Größe'}}");
}
