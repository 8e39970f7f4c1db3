using System.Text;
using CsCheck;
using Wakeline.Core.Delivery.Curl;

namespace Wakeline.Core.Tests.Delivery;

public class CurlParserTests
{
    private static readonly Gen<string> Text = Gen.String[Gen.Char["ab 1'\"\\$`|&;<>()#@=%^\n\té€*?!{}-"], 0, 24];

    private static readonly Gen<Func<string, string>> Quotings = Gen.OneOf<Func<string, string>>(
        text => $"'{text.Replace("'", "'\\''")}'",
        text => $"\"{string.Concat(text.Select(c => c is '"' or '\\' or '$' or '`' ? $"\\{c}" : $"{c}"))}\"",
        text => $"$'{string.Concat(text.Select(c => char.IsAsciiLetter(c) ? $"{c}" : $"\\u{(int)c:x4}"))}'",
        text => $"$'{string.Concat(Encoding.UTF8.GetBytes(text).Select(b => $"\\x{b:x2}"))}'");

    private static readonly Gen<string> Gaps = Gen.OneOf(" ", "\t ", " \\\n  ", " \\\r\n", " \\ \n ");

    [Fact]
    public void Any_body_survives_any_quoting_and_layout() => Gen.Select(Text, Quotings, Gaps).ForAll(one =>
    {
        var (body, quote, gap) = one;
        var command = string.Join(gap, "curl", "--data-raw", quote(body), quote("http://h.test/?a=1&b=2"));
        var request = CurlParser.Parse(command);
        Assert.Equal((body, "http://h.test/?a=1&b=2"), (request.Body, request.Url.AbsoluteUri));
    });

    [Fact]
    public void The_order_of_flags_does_not_matter()
    {
        string[] parts = ["h.test", "-X PUT", "-H 'Content-Type: text/plain'", "-d a", "-u me:pw", "-sSL", "-b k=v"];
        var expected = Describe(Parse(parts), sorted: true);
        Gen.Shuffle(parts).ForAll(order => Assert.Equal(expected, Describe(Parse(order), sorted: true)), cases: 200);
    }

    [Fact]
    public void Any_text_is_a_request_or_a_format_error()
    {
        var word = Gen.OneOf(
            Text, Gen.OneOf("-d", "-H", "-X", "-F", "-G", "-m", "-u", "--data-urlencode", "h.test", "$'\\", "^\""));
        word.Array[0, 6].ForAll(
            words => Assert.True(Record.Exception(() => Parse(words)) is null or FormatException),
            cases: 10_000);
    }

    [Theory]
    [InlineData("$ curl h.test # a comment", "GET http://h.test/")]
    [InlineData("/usr/bin/curl -sSXDELETE --url https://h.test/a;", "DELETE https://h.test/a")]
    [InlineData("curl -I h.test --compressed -H 'Accept-Encoding: zstd'", "HEAD http://h.test/")]
    [InlineData(
        "curl h.test -d a=1 -d b=2",
        "POST http://h.test/ Content-Type=application/x-www-form-urlencoded a=1&b=2")]
    [InlineData("curl -G 'h.test?x=0' -d a=1 --data-urlencode 'q=é &'", "GET http://h.test/?x=0&a=1&q=%C3%A9+%26")]
    [InlineData(
        "curl h.test --json '{\"a\":' --json 1}",
        "POST http://h.test/ Accept=application/json Content-Type=application/json {\"a\":1}")]
    [InlineData("curl h.test -u me:pw", "GET http://h.test/ Authorization=Basic bWU6cHc=")]
    [InlineData("curl h.test -b a=1 -b b=2 -H 'X-Empty;'", "GET http://h.test/ Cookie=a=1; b=2 X-Empty=")]
    [InlineData("curl h.test -H Content-Type: --data-raw @me", "POST http://h.test/ @me")]
    [InlineData("curl h.test -H Content-Type: -d \"costs $5\"", "POST http://h.test/ costs $5")]
    [InlineData("curl h.test -H Content-Type: -d $'it\\'s\\n\\xe9\\u0021'", "POST http://h.test/ it's\né!")]
    [InlineData(
        "curl ^\"http://h.test/?a=1^&b=2^\" ^\r\n  -H ^\"Content-Type:^\" --data-raw ^\"^{^\\^\"a^\\^\": 1^}^\"",
        "POST http://h.test/?a=1&b=2 {\"a\": 1}")]
    public void A_command_means_what_it_means_to_curl(string command, string request) =>
        Assert.Equal(request, Describe(CurlParser.Parse(command)));

    [Fact]
    public void Form_fields_lose_their_quotes_and_keep_their_type() => Assert.Equal(
        [new FormField("a", "one two"), new FormField("b", "{}", "application/json"), new FormField("c", "@me")],
        CurlParser.Parse("""curl h.test -F 'a="one two"' -F 'b={};type=application/json' --form-string c=@me""").Form);

    [Theory]
    [InlineData("curl h.test | jq .", "a pipe (|)")]
    [InlineData("curl h.test > out", "a redirection (>)")]
    [InlineData("curl h.test && true", "an unquoted &")]
    [InlineData("curl h.test -d \"$(id)\"", "$(…)")]
    [InlineData("curl h.test -H \"X: $TOKEN\"", "$TOKEN")]
    [InlineData("curl h.test -d @body.json", "@body.json")]
    [InlineData("curl h.test --json @body.json", "@body.json")]
    [InlineData("curl h.test --data-urlencode q@text.txt", "@text.txt")]
    [InlineData("curl h.test -F f=@photo.png", "@photo.png")]
    [InlineData("curl h.test -b jar.txt", "jar.txt")]
    [InlineData("curl h.test --frobnicate", "--frobnicate")]
    [InlineData("curl h.test --max-redirs -Infinity", "not a number from 0")]
    [InlineData("curl h.test -sk", "-k")]
    [InlineData("curl h.test -H", "-H needs a value")]
    [InlineData("curl h.test -H $'A: 1\\r\\nB: 2'", "The header \"A\"")]
    [InlineData("curl 'h.test", "never closed")]
    [InlineData("curl file:///notes.txt", "not an http or https URL")]
    [InlineData("curl h.test other.test", "other.test")]
    [InlineData("wget h.test", "does not begin with \"curl\"")]
    public void What_cannot_be_done_is_named(string command, string words) =>
        Assert.Contains(words, Assert.Throws<FormatException>(() => CurlParser.Parse(command)).Message);

    [Theory]
    [InlineData(302, "http://h.test/b", "GET http://h.test/b Authorization=secret")]
    [InlineData(307, "http://h.test/b", "POST http://h.test/b Authorization=secret Content-Type=a/b body")]
    [InlineData(307, "http://h.test:81/b", "POST http://h.test:81/b Content-Type=a/b body")]
    public void A_redirect_keeps_credentials_only_within_the_origin(int status, string to, string request)
    {
        var first = CurlParser.Parse("curl -L h.test/a -H 'Authorization: secret' -H 'Content-Type: a/b' -d body");
        Assert.Equal(request, Describe(first.Redirect(status, new Uri(to))));
    }

    private static string Describe(CurlRequest request, bool sorted = false)
    {
        var headers = request.Headers.Where(one => one.Value != "*/*").Select(one => $"{one.Key}={one.Value}");
        var listed = sorted ? headers.Order() : headers;
        string?[] parts = [request.Method.Method, request.Url.AbsoluteUri, .. listed, request.Body];
        return string.Join(' ', parts.OfType<string>());
    }

    private static CurlRequest Parse(string[] words) => CurlParser.Parse($"curl {string.Join(' ', words)}");
}
