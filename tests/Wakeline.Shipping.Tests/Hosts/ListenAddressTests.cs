using Wakeline.Cli;
using Wakeline.Cli.Up;

namespace Wakeline.Shipping.Tests.Hosts;

public class ListenAddressTests
{
    [Theory]
    [InlineData(null, "http://127.0.0.1:7071/", true)]
    [InlineData("localhost", "http://127.0.0.1:7071/", true)]
    [InlineData("127.0.0.2", "http://127.0.0.2:7071/", true)]
    [InlineData("::1", "http://[::1]:7071/", true)]
    [InlineData("0.0.0.0", "http://127.0.0.1:7071/", false)]
    [InlineData("::", "http://[::1]:7071/", false)]
    [InlineData("[::]", "http://[::1]:7071/", false)]
    [InlineData("192.0.2.7", "http://192.0.2.7:7071/", false)]
    public void An_address_says_where_the_server_is_found_and_by_whom(string? text, string url, bool isLoopback)
    {
        var address = ListenAddress.Parse(text);
        Assert.Equal((url, isLoopback), (address.LocalUrl(7071).AbsoluteUri, address.IsLoopback));
    }

    [Theory]
    [InlineData("")]
    [InlineData("8080")]
    [InlineData("0.0.0.0:8080")]
    [InlineData("[::]:8080")]
    [InlineData("http://0.0.0.0")]
    [InlineData("example.com")]
    public void Anything_but_an_address_is_refused(string text) =>
        Assert.Contains("--listen takes", Assert.Throws<CliException>(() => ListenAddress.Parse(text)).Message);
}
