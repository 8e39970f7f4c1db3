using CsCheck;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;

namespace Wakeline.Core.Tests.Keys;

public class GrantTests
{
    [Theory]
    [InlineData("example.com", "https://EXAMPLE.com./a?b", true)]
    [InlineData("example.com", "http://example.com:80/", true)]
    [InlineData("example.com", "https://example.com:8443/", false)]
    [InlineData("example.com", "https://example.com.evil.test/", false)]
    [InlineData("example.com", "https://evil.test/example.com", false)]
    [InlineData("example.com", "https://evil.test#@example.com", false)]
    [InlineData("example.com", "https://a.example.com/", false)]
    [InlineData("example.com:443", "https://example.com/", true)]
    [InlineData("example.com:443", "http://example.com/", false)]
    [InlineData("example.com:80", "https://example.com/", false)]
    [InlineData("*.example.com", "https://a.b.example.com/", true)]
    [InlineData("*.example.com", "https://example.com/", false)]
    [InlineData("*.example.com", "https://badexample.com/", false)]
    [InlineData("*.example.com:81", "https://a.example.com:81/", true)]
    [InlineData("Bücher.example", "https://xn--bcher-kva.example/", true)]
    [InlineData("[0:0:0:0:0:0:0:1]:81", "http://[::1]:81/", true)]
    public void A_host_grant_covers_what_it_names_and_no_lookalike(string grant, string url, bool covers)
    {
        string[] patterns = [HostPattern.Read(Field.OfText("host", grant))];
        Assert.Equal(covers, patterns.Covers(new Uri(url)));
    }

    [Fact]
    public void A_name_covers_itself_alone_and_with_a_star_all_that_begin_so()
    {
        var names = Gen.String[Gen.Char["ab.%_"], 1, 3];
        Gen.Select(names, names).ForAll(pair =>
        {
            var (grant, name) = pair;
            Assert.Equal(grant == name, new[] { grant }.Covers(name));
            Assert.Equal(name.StartsWith(grant, StringComparison.Ordinal), new[] { grant + "*" }.Covers(name));
        });
    }

    [Fact]
    public void The_wildcards_of_SQL_are_plain_in_a_grant() => Assert.Equal(@"a\_\%\\%", NamePattern.ToLike(@"a_%\*"));

    [Fact]
    public void A_grant_of_every_channel_leaves_out_Wakeline_s_own()
    {
        var worker = new ApiKey { Name = "all", Scope = KeyScope.Worker, Channels = ["*"] };
        Assert.True(worker.SeesCommand("jobs", owner: null));
        Assert.False(worker.SeesCommand("wakeline:0123", owner: null));
    }
}
