using System.Net.Http.Headers;

namespace Wakeline.EndToEnd.Tests.Harness;

internal sealed record Answer(int Status, string Text, HttpResponseHeaders Headers)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>The body, after checking the status.</summary>
    public JsonNode Is(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        return Json;
    }

    public void IsProblem(int status, string code) => Assert.Equal(code, Is(status).Text("code"));
}
