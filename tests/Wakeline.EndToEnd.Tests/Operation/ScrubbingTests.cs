using CsCheck;
using Microsoft.Extensions.Logging;
using Wakeline.Functions.Telemetry;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.EndToEnd.Tests.Operation;

public class ScrubbingTests
{
    private readonly Scrubber _scrubber = new(["open sesame"]);

    [Theory]
    [InlineData("postgres://ann:pw@db:5432/app is down", "postgres://***@db:5432/app is down")]
    [InlineData("GET https://example.test/a/b?c=d#e failed", "GET https://example.test/a/b?*** failed")]
    [InlineData("at /webhook/x?user=ann", "at /webhook/x?***")]
    [InlineData("https://example.test/hooks/T1/aaaaabbbbbcccccddddd/x", "https://example.test/hooks/T1/***/x")]
    [InlineData("Host=db;Password='a; b';Port=1", "Host=db;Password=***;Port=1")]
    [InlineData("AccountName=a;AccountKey=b/c+d==;Other=e", "AccountName=a;AccountKey=***;Other=e")]
    [InlineData("""{"access_token": "a\"b", "n": "c"}""", """{"access_token": "***", "n": "c"}""")]
    [InlineData("Authorization: Bearer abcdefgh.ijklmnop", "Authorization: Bearer ***")]
    [InlineData("said open%20sesame", "said ***")]
    public void What_has_the_form_of_a_secret_is_hidden(string text, string expected) =>
        Assert.Equal(expected, _scrubber.Scrub(text));

    [Theory]
    [InlineData("The guard blocked 0198c0de-0000-7000-8000-000000000000 on the channel a: it contains rm -rf.")]
    [InlineData("   at Wakeline.Core.Pump.Run() in /src/Wakeline.Core/AVeryLongNameOfAFolder/Pump.cs:line 3")]
    [InlineData("Basic authentication failed at http://localhost:80/v1/users. Is it there?")]
    public void Other_text_stays(string text) => Assert.Equal(text, _scrubber.Scrub(text));

    [Fact]
    public void A_URLs_login_and_query_are_hidden_whatever_is_around_it()
    {
        var noise = Gen.String[Gen.Char["ab /:?#@=\"'\n"], 0, 12];
        Gen.Select(noise, Gen.String[Gen.Char["XYZ"], 6, 30], noise).ForAll(drawn =>
        {
            var (before, secret, after) = drawn;
            var text = $"{before}https://ann:{secret}@example.test/a?b={secret}{after}";
            Assert.DoesNotContain(secret, _scrubber.Scrub(text));
        });
    }

    [Fact]
    public void An_exception_that_quotes_a_secret_is_logged_without_it_and_keeps_its_cause()
    {
        var written = new LastException();
        using var inner = new LoggerFactory([written]);
        var log = new ScrubbedLoggers(inner, _scrubber).CreateLogger("test");
        var harmless = new IOException("The disk is full.");

        log.Log(LogLevel.Error, default, "", harmless, (text, _) => text);
        Assert.Same(harmless, written.Problem);

        log.Log(LogLevel.Error, default, "", new FormatException("open sesame?", harmless), (text, _) => text);
        Assert.Equal("***?", written.Problem!.Message);
        Assert.Matches(@"^System.FormatException: \*\*\*\?\s+---> System.IO.IOException", $"{written.Problem}");
    }

    [Fact]
    public void A_metrics_attribute_has_only_so_many_values_and_keeps_those_that_it_has()
    {
        var label = new Label("channel");

        var values = Enumerable.Range(0, 1000).AsParallel().Select(n => label.Of($"{n}").Value).Distinct().ToList();

        Assert.Equal(Label.MostValues + 1, values.Count);
        Assert.All(values, value => Assert.Equal(value, label.Of($"{value}").Value));
    }

    private sealed class LastException : ILoggerProvider, ILogger
    {
        public Exception? Problem { get; private set; }

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => Problem = exception;

        public void Dispose()
        {
        }
    }
}
