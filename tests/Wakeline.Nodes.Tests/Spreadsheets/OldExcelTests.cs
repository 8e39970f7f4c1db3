using Wakeline.Nodes.Tests.FileContent;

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
}
