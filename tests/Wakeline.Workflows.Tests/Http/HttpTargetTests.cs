using Wakeline.Workflows.Http;

namespace Wakeline.Workflows.Tests.Http;

public sealed class HttpTargetTests
{
    [Theory]
    [InlineData("htps://ada:secret@example.test/a?key=secret", "htps://***@example.test/a")]
    [InlineData("ftp://secret@example.test", "ftp://***@example.test")]
    [InlineData("ada:secret@example.test", "***@example.test")]
    [InlineData("https://ada:sec/r@et@example.test", "https://***@example.test")]
    [InlineData("https://ada:sec?ret@example.test", "https://***")]
    [InlineData("example.test/a?to=ada@example.test", "example.test/a")]
    public void Invalid_url_is_quoted_without_its_login_and_query(string url, string quoted)
    {
        var error = Assert.Throws<HttpCallException>(() => HttpTarget.Parse(url));

        Assert.StartsWith($"The URL \"{quoted}\" is not valid.", error.Message, StringComparison.Ordinal);
    }
}
