using System.Text;
using Wakeline.Core.Delivery;

namespace Wakeline.Core.Tests.Delivery;

public class ForeignBodyTests
{
    [Theory]
    [InlineData("", "null")]
    [InlineData("""{"n": 9223372036854775807}""", """{"n": 9223372036854775807}""")]
    [InlineData("\uFEFF[1]", "[1]")]
    [InlineData("done, thanks", "\"done, thanks\"")]
    [InlineData("{\"cut", "\"{\\\"cut\"")]
    [InlineData("[1e999]", "\"[1e999]\"")]
    [InlineData("a\0b", """{"base64":"YQBi"}""")]
    public void Any_body_becomes_a_result_that_can_be_stored(string body, string result) =>
        Assert.Equal(result, ForeignBody.ToOutcome(Encoding.UTF8.GetBytes(body), charset: null).Result.Text);

    [Theory]
    [InlineData("""{"error": "a\u0000b"}""", true)]
    [InlineData("""{"error": "cut \ud83d"}""", true)]
    [InlineData("""{"error": "no", "\ud83d": 1}""", true)]
    [InlineData("""{"error": null, "\udc00": 1}""", false)]
    public void JSON_that_cannot_be_stored_is_kept_as_text_and_its_error_still_counts(string body, bool failed)
    {
        var outcome = ForeignBody.ToOutcome(Encoding.UTF8.GetBytes(body), charset: null);
        Assert.Equal((body, failed), (outcome.Result.To<string>(), outcome.Failed));
    }

    [Theory]
    [InlineData("windows-1252", "\"€\"")]
    [InlineData("utf-8", """{"base64":"gA=="}""")]
    [InlineData("no-such-charset", """{"base64":"gA=="}""")]
    public void Bytes_are_text_only_in_a_charset_that_they_fit(string charset, string result) =>
        Assert.Equal(result, ForeignBody.ToOutcome([0x80], charset).Result.Text);
}
